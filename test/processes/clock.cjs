// Loaded before the command, to run it on the day that TODAY names.
const shiftMs = Date.parse(`${process.env.TODAY}T12:00Z`) - Date.now()
const RealDate = Date

globalThis.Date = class extends RealDate {
  constructor(...parts) {
    super(...(parts.length > 0 ? parts : [RealDate.now() + shiftMs]))
  }

  static now() {
    return RealDate.now() + shiftMs
  }
}
