// Loaded before the command, which then takes this machine for a Mac.
import { syncBuiltinESMExports } from 'node:module'
import os from 'node:os'

os.type = () => 'Darwin'
syncBuiltinESMExports()
