import { z } from 'zod'

// zod tries `new Function` as its first schema is built, which the page's content security policy reports as a breach.
z.config({ jitless: true })
