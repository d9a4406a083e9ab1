import { dice } from './instances.js'

const panel = { width: 240, height: 190, left: 62, top: 52, across: 310, down: 290 }
/** Dark to light, so that the order survives colour blindness and printing. */
const colours = ['#3b0f70', '#2a788e', '#4cb85f', '#f0a500']
const parameters = ['classes', 'federations', 'seats']
const dotSize = 2

/** Time against tables on logarithmic axes: a row of panels for each shape, and a column for each parameter. */
export function drawFigure(runs, values) {
  const all = Object.values(runs).flat()
  const x = axis(
    all.map(({ tables }) => tables),
    panel.width,
  )
  const y = axis(
    all.map(({ cpuMs }) => cpuMs),
    panel.height,
  )
  const panels = Object.entries(runs).flatMap(([shape, results], row) => {
    // Of the instances on one spot a random one is shown, so that no colour hides the others.
    const shuffled = dice(`figure ${shape}`).several(results, results.length)
    const snap = (place) => dotSize * Math.round(place / dotSize)
    const spots = new Map(
      shuffled.map((result) => [
        `${snap(x.place(result.tables))} ${snap(panel.height - y.place(result.cpuMs))}`,
        result,
      ]),
    )
    return parameters.map((parameter, column) => [
      `<g transform="translate(${panel.left + column * panel.across} ${panel.top + row * panel.down})">`,
      text(0, -30, `${shape}, coloured by ${parameter}`, 'font-weight="bold"'),
      ...frame(x, y),
      ...values.flatMap((value, index) => {
        const dots = [...spots].filter(([, result]) => result[parameter] === value).map(([spot]) => `M${spot}h0`)
        return [
          `<path d="${dots.join('')}" stroke="${colours[index]}" stroke-width="${dotSize + 1}" stroke-linecap="round"/>`,
          `<circle cx="${4 + 44 * index}" cy="-15" r="4" fill="${colours[index]}"/>`,
          text(12 + 44 * index, -11, value),
        ]
      }),
      '</g>',
    ])
  })
  const [width, height] = [parameters.length * panel.across + 14, Object.keys(runs).length * panel.down]
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12">`,
    '<title>Time to plan and check each instance, against the number of tables in its lottery</title>',
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...panels.flat(),
    '</svg>\n',
  ].join('\n')
}

/** Whole powers of ten around the data. A clock too coarse for an instance reads 0, which goes on the edge. */
function axis(data, length) {
  const powers = data.filter((value) => value > 0).map(Math.log10)
  const [least, most] = [Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))]
  return {
    ticks: Array.from({ length: most - least + 1 }, (_, index) => Number(`1e${least + index}`)),
    place: (value) => Math.max(0, Math.round((length * (Math.log10(value) - least)) / (most - least))),
  }
}

function frame(x, y) {
  const { width, height } = panel
  const lines = [
    ...x.ticks.map((tick) => `M${x.place(tick)} 0v${height}`),
    ...y.ticks.map((tick) => `M0 ${height - y.place(tick)}h${width}`),
  ]
  return [
    `<path d="${lines.join('')}" stroke="#ddd"/>`,
    ...x.ticks.map((tick) => text(x.place(tick), height + 16, tick, 'text-anchor="middle"')),
    ...y.ticks.map((tick) => text(-6, height - y.place(tick) + 4, tick, 'text-anchor="end"')),
    text(width / 2, height + 33, 'tables', 'text-anchor="middle"'),
    text(-height / 2, -42, 'processor time, ms', 'text-anchor="middle" transform="rotate(-90)"'),
  ]
}

function text(x, y, content, attributes = '') {
  return `<text x="${x}" y="${y}" ${attributes}>${content}</text>`
}
