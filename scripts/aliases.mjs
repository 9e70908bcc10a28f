import { fileURLToPath } from 'node:url'

/** For every bundle that runs on Node. fontkit's Unicode tables are files there, but inline in its browser build. */
export const NODE_ALIASES = {
  '#binary-trie': fileURLToPath(new URL('../node_modules/unicode-properties/binaryTrie.browser.js', import.meta.url)),
}
