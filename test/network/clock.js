// Loaded before the command. At each SIGUSR2, the time of day and the time that has passed jump by the given minutes.
const [dayMs, passedMs] = process.env.JUMP_MINUTES.split(',').map((minutes) => Number(minutes) * 60_000)
const [timeOfDay, timePassed] = [Date.now, performance.now.bind(performance)]
let jumps = 0
Date.now = () => timeOfDay() + jumps * dayMs
performance.now = () => timePassed() + jumps * passedMs
process.on('SIGUSR2', () => console.error(`Jump ${++jumps}.`))
