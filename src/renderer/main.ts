import './shell/no-eval.ts'
import '@fontsource-variable/inter/wght.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { messageOf } from '../model/input-error.ts'
import { host } from './host/host.ts'
import { useNotices } from './shared/notices.ts'
import App from './shell/App.vue'
import './shell/base.css'

const LONGEST_LOG_ENTRY = 4000

/** A fault of the page itself is shown, and logged for the diagnostics. */
function report(error: unknown): void {
  console.error(error)
  useNotices().say(`Something went wrong: ${messageOf(error)}`, { failed: true })
  const message = String((error as Error | undefined)?.stack ?? error).slice(0, LONGEST_LOG_ENTRY)
  // If the lab is out of reach too, the console already has it.
  host.call('library.log', { message }).catch(() => undefined)
}

const app = createApp(App).use(createPinia())
app.config.errorHandler = report
app.mount('#app')
