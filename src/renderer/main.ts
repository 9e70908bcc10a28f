import './shell/no-eval.ts'
import '@fontsource-variable/inter/wght.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './shell/App.vue'
import './shell/base.css'

createApp(App).use(createPinia()).mount('#app')
