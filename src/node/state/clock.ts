/**
 * The time of day when this program started, plus the time that it has run. Unlike the time of day it never jumps, and
 * unlike `performance.now()` it can be stored, and compared after a restart.
 */
export function steadyMs(): number {
  return Math.floor(performance.timeOrigin + performance.now())
}
