// Section 5 of Halpern, Procaccia, Shapiro and Talmon, "Federated Assemblies". Rewrites docs/paper-figure.svg.
import { writeFileSync } from 'node:fs'
import { drawFigure } from './figure.js'
import { paperInstance } from './instances.js'
import { machine, measure, printHeader, printRow, quantile } from './measure.js'

const values = [2, 5, 10, 20]
const instancesEach = 100
const settings = values.flatMap((classes) =>
  values.flatMap((federations) => values.map((seats) => ({ classes, federations, seats }))),
)

console.log(`${machine}. Milliseconds to plan and check one instance: wall (processor).\n`)
printHeader('Shape', 'Lotteries', 'Needed HiGHS', 'Median', '99.9%', 'Slowest', 'Most tables')
const runs = {}
for (const shape of ['dense', 'sparse']) {
  const results = []
  for (const setting of settings) {
    for (let seed = 0; seed < instancesEach; seed++) {
      const instance = { shape, ...setting, seed }
      try {
        results.push({ ...setting, ...(await measure(paperInstance(instance), 'lottery')) })
      } catch (error) {
        console.error(`${JSON.stringify(instance)}: ${error.message}`)
        process.exitCode = 1
      }
    }
  }
  const column = (name) => results.map((result) => result[name])
  const time = (share) => {
    const [wall, cpu] = ['wallMs', 'cpuMs'].map((name) => quantile(column(name), share).toFixed(1))
    return `${wall} (${cpu})`
  }
  const solved = `${results.length} of ${settings.length * instancesEach}`
  printRow(
    shape,
    solved,
    column('wide').filter(Boolean).length,
    time(0.5),
    time(0.999),
    time(1),
    quantile(column('tables'), 1),
  )
  runs[shape] = results
}
writeFileSync(new URL('../docs/paper-figure.svg', import.meta.url), drawFigure(runs, values))
