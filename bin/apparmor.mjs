// Plain JavaScript, since both `npm start` and the desktop app say this.
import { existsSync, readFileSync } from 'node:fs'

const RESTRICTION = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns'

/** Ubuntu, from 24.04, gives the user namespaces that Chromium's sandbox needs only to programs with a profile. */
export const appArmorRestricts = () => existsSync(RESTRICTION) && readFileSync(RESTRICTION, 'utf8').trim() === '1'

/** @param {string} program The file that the user starts. */
export function appArmorRemedy(program) {
  const literal = program.replace(/[\\"*?[\]{}^@]/g, '\\$&')
  return `AppArmor blocks the sandbox. To allow it for this program alone, paste this into a terminal, once:

sudo tee /etc/apparmor.d/starris <<'END'
abi <abi/4.0>,
profile starris "${literal}" flags=(unconfined) {
  userns,
}
END
sudo apparmor_parser --replace /etc/apparmor.d/starris
`
}
