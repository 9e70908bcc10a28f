<script setup lang="ts">
// A page of the manual. The pages are those of docs/, built into the app, so they need no network.
import { computedAsync } from '@vueuse/core'
import { useTemplateRef, watch } from 'vue'

const PAGES = import.meta.glob<string>('../../../docs/*.md', { query: '?raw', import: 'default' })
const PICTURES = import.meta.glob<string>('../../../docs/**/*.{png,svg}', {
  query: '?url',
  import: 'default',
  eager: true,
})
const FOLDER = '../../../docs/'

/** Such as `guide.md`, or `model.md#symbols`. */
const address = defineModel<string>({ required: true })
const article = useTemplateRef('article')

const html = computedAsync(async () => {
  const [page] = address.value.split('#')
  const [{ Marked }, text] = await Promise.all([import('marked'), PAGES[FOLDER + page]()])
  const manual = new Marked({
    renderer: {
      link({ href, tokens }) {
        const [words, target] = [this.parser.parseInline(tokens), href.startsWith('#') ? page + href : href]
        return FOLDER + target.split('#')[0] in PAGES ? `<a href="${target}">${words}</a>` : words
      },
    },
    walkTokens(token) {
      if (token.type === 'image') token.href = PICTURES[FOLDER + token.href] ?? ''
    },
  })
  return manual.parse(text, { async: false })
}, '')

const anchorOf = ({ textContent }: Element): string =>
  textContent
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-')

watch(
  [html, address],
  () => {
    const headings = [...(article.value?.querySelectorAll('h1, h2, h3') ?? [])]
    ;(headings.find((heading) => anchorOf(heading) === address.value.split('#')[1]) ?? headings.at(0))?.scrollIntoView()
  },
  { flush: 'post' },
)

function follow(event: MouseEvent): void {
  const target = (event.target as Element).closest('a')?.getAttribute('href')
  event.preventDefault()
  if (target) address.value = target
}
</script>

<template>
  <!-- eslint-disable-next-line vue/no-v-html -- Our own pages, with no text of a user's in them. -->
  <article ref="article" class="stack" @click="follow" v-html="html" />
</template>

<style scoped>
article {
  gap: 10px;
}

article :deep(h2) {
  margin-top: 12px;
}

article :deep(:is(ul, ol)) {
  margin: 0;
}

article :deep(a) {
  color: var(--accent);
}

article :deep(img) {
  max-width: 100%;
}

article :deep(:is(code, pre)) {
  font-size: 12.5px;
}

article :deep(pre) {
  margin: 0;
  padding: 10px;
  border-radius: 6px;
  background: var(--sunken);
  white-space: pre-wrap;
}

article :deep(table) {
  border-collapse: collapse;
  font-size: 13px;
}

article :deep(:is(th, td)) {
  padding: 4px 8px;
  border-bottom: 1px solid var(--line);
  text-align: left;
  vertical-align: top;
}
</style>
