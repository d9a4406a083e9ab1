// Several assemblies on one device, their links, and starting the node.
export const household = {}
