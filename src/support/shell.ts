/** Quotes the words of a command that we print, so that it can be pasted into the user's shell. */

export type Shell = 'posix' | 'cmd' | 'powershell';

/** On Windows, Git Bash and its kin set SHELL or MSYSTEM, and of the other two only cmd.exe sets PROMPT. */
export function usersShell(platform: string = process.platform, variables: NodeJS.ProcessEnv = process.env): Shell {
  if (platform !== 'win32' || variables.SHELL || variables.MSYSTEM) return 'posix';
  return variables.PROMPT ? 'cmd' : 'powershell';
}

export function quoted(word: string, shell: Shell = usersShell()): string {
  if (shell === 'posix') return /^[\p{L}\p{N}_./:@+,=-]+$/u.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
  if (/^[\p{L}\p{N}_./\\:+-]+$/u.test(word)) return word;
  // PowerShell also takes curly quotes for straight ones.
  if (shell === 'powershell' && /[$`"“”„]/.test(word)) return `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`;
  // Double quotes serve in both, so a wrong guess between the two costs nothing. Backslashes before one would escape it.
  const inner = word.replace(/\\+(?="|$)/g, '$&$&').replaceAll('"', '""');
  return `"${shell === 'cmd' ? inner.replace(/(\\*)%/g, '$1$1"^%"') : inner}"`;
}

/** A flag with its value. One that starts with a dash would pass for another flag, unless it is joined on. */
export function flagWith(flag: string, value: string): string {
  return `--${flag}${value.startsWith('-') ? '=' : ' '}${quoted(value)}`;
}
