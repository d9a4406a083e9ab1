// The part of saxen that is used. It comes with no types.
declare module 'saxen' {
  export class Parser {
    on(event: 'openTag', handle: (name: string, attributes: () => Record<string, string>) => void): void
    on(event: 'closeTag' | 'text' | 'cdata', handle: (value: string) => void): void
    /** These throw if the document is not well formed. */
    write(xml: string): void
    end(): void
  }
}
