declare module '#locales/en.json' {
  const catalogue: { messages: Record<string, string>; terminal: Record<string, string> }
  export default catalogue
}
