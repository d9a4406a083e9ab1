// libp2p needs this, and Node 20 lacks it. Import it before anything from libp2p.
Promise.withResolvers ??= <Value>(): PromiseWithResolvers<Value> => {
  const resolvers = {} as PromiseWithResolvers<Value>
  resolvers.promise = new Promise<Value>((resolve, reject) => Object.assign(resolvers, { resolve, reject }))
  return resolvers
}

export {}
