import { electronBinary } from '../../scripts/machine.mjs'
import { ensureBuilt } from '../../scripts/setup.mjs'

export default () => ensureBuilt(['cli', 'runner', 'renderer', ...(electronBinary() ? ['main', 'preload'] : [])])
