import { readdirSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, join } from 'node:path'
import { create, type Font } from 'fontkit'
import { InputError } from '../../model/input-error.ts'

export interface Typeface {
  path: string
  /** Its name within a collection of fonts. */
  member?: string
  font: Font
}

/** A stretch of text in one typeface. */
export interface TextRun {
  text: string
  typeface: Typeface
}

/** Arial and its twins first, since the figure is laid out for them; then fonts that cover many scripts. */
const PREFERRED = [
  /^(arial|LiberationSans-Regular|Arimo-Regular|Helvetica)\./i,
  /^(DejaVuSans|NotoSans-Regular|segoeui|Arial Unicode)\./i,
  /^(NotoSansCJK-Regular|msyh|YuGothR|malgun|Hiragino Sans GB|AppleSDGothicNeo)\./i,
  /Sans(?!.*(Bold|Italic|Oblique|Mono))/i,
  /^(?!.*(Bold|Italic|Oblique|LastResort))/i,
]

const RIGHT_TO_LEFT = '[\\p{Script=Arabic}\\p{Script=Hebrew}][\\p{Script=Arabic}\\p{Script=Hebrew}\\p{M}\\u200c]*'
const RIGHT_TO_LEFT_PHRASE = new RegExp(`(${RIGHT_TO_LEFT}(?: +${RIGHT_TO_LEFT})*)`, 'u')

function systemFolders(): string[] {
  const { WINDIR, LOCALAPPDATA, STARRIS_FONTS } = process.env
  if (STARRIS_FONTS) return [STARRIS_FONTS]
  return [
    ...['/usr/share/fonts', '/usr/local/share/fonts', '/System/Library/Fonts', '/Library/Fonts'],
    ...['.fonts', '.local/share/fonts', 'Library/Fonts'].map((folder) => join(homedir(), folder)),
    ...(WINDIR ? [join(WINDIR, 'Fonts')] : []),
    ...(LOCALAPPDATA ? [join(LOCALAPPDATA, 'Microsoft/Windows/Fonts')] : []),
  ]
}

function fontFilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    return names.filter((name) => /\.(ttf|otf|ttc)$/i.test(name)).map((name) => join(folder, name))
  } catch {
    return []
  }
}

/** Undefined for a file that cannot be read, or that holds pictures and no outlines. */
function openTypeface(path: string): Typeface | undefined {
  try {
    const opened = create(readFileSync(path))
    const font = 'fonts' in opened ? opened.fonts[0] : opened
    const { tables } = (font as unknown as { directory: { tables: object } }).directory
    if (!('glyf' in tables || 'CFF ' in tables) || 'sbix' in tables || 'COLR' in tables) return undefined
    return { path, font, member: 'fonts' in opened ? (font.postscriptName ?? undefined) : undefined }
  } catch {
    return undefined
  }
}

/** The fonts of this machine, from which each character takes the first that has it. */
export class Typecase {
  private readonly paths: string[]
  private readonly used: Typeface[] = []

  constructor() {
    const files = systemFolders().flatMap(fontFilesIn).sort()
    this.paths = [...new Set(PREFERRED.flatMap((pattern) => files.filter((file) => pattern.test(basename(file)))))]
  }

  find(text: string): Typeface | undefined {
    const points = [...text.replace(/\p{Default_Ignorable_Code_Point}/gu, '')].map(
      (character) => character.codePointAt(0) ?? 0,
    )
    const covers = ({ font }: Typeface): boolean => points.every((point) => font.hasGlyphForCodePoint(point))
    const known = this.used.find(covers)
    if (known) return known
    for (const path of this.paths) {
      const typeface = openTypeface(path)
      if (!typeface || !covers(typeface)) continue
      this.used.push(typeface)
      return typeface
    }
    return undefined
  }

  /** In the order of the page, left to right. A missing character is refused, since it would print as a box. */
  runsOf(text: string): TextRun[] {
    // A font turns the letters of an Arabic or Hebrew word round, but not the order of the words.
    const pieces = text
      .normalize('NFC')
      .split(RIGHT_TO_LEFT_PHRASE)
      .flatMap((part, index) => (index % 2 ? part.split(/( +)/).reverse() : (part.match(/[ -~]+|[^ -~]+/gu) ?? [])))
    return pieces.flatMap((piece) => {
      const typeface = this.find(piece)
      if (typeface) return { text: piece, typeface }
      return [...new Intl.Segmenter().segment(piece)].map(({ segment }) => ({
        text: segment,
        typeface: this.find(segment) ?? refuseMissing(segment, text),
      }))
    })
  }
}

function refuseMissing(character: string, text: string): never {
  throw new InputError(
    `No font on this machine has "${character}", of "${text}". Install one, such as Noto Sans; or export SVG, which leaves fonts to the reader; or change the name`,
  )
}
