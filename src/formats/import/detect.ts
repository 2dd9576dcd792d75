/** Finds a text's language. It takes real evidence, so that a native program with a mistake keeps its own error. */
import { InputError } from '../../support/errors.js';
import type { Language, Source } from './options.js';

/** Enough to hold the telling words of any program. */
const SNIFFED_CHARACTERS = 200_000;

const NATIVE_START = /^\s*(\(|<[?!]|<[a-z][\w:.-]*[\s>/][^]*<\/|<(turtle|code)\b)/i;
const NATIVE_WORD = /(^\s*|\( ?)((repeat|fwd|forward|right|left|red|grn|blu)_\d+|(if_)?pen_(up|down))\b(?! ?=)/i;
const LUDUS = /^\s*(\{[^]*"(turtle-graphics"|data"\s*:\s*\[\s*\[\s*")|\[\s*\[\s*"[a-z]+"\s*[,\]])/;
const LUDUS_SOURCE = /^ ?(forward|fd|right|rt|left|lt)! ?\(/m;
/** The default palette's tiles, with a brush that no word has. */
const DEFAULT_ART = /^(?=[^]*[<>^]|[^v]*v[^]*\.)[-<>^v.rlfbnsewRLFBNSEW \n]{3,}$/;

// The patterns below see text without comments, and with single spaces.
const INPUT = ' ?[-\\d.:$("[]| [a-z]';
const ALONE = ' ?$';

/** Any of these words, where a command can start. */
function command(names: string, after: string = INPUT): RegExp {
  return new RegExp(`(?<=(^|[[\\]{}]) ?)(${names.replaceAll(' ', '|')})\\b(?=${after})`, 'gim');
}

/** Any of these words, other than as a variable or a quoted word. */
function word(names: string, after: string = INPUT): RegExp {
  return new RegExp(`(?<![\\w:$".])(${names.replaceAll(' ', '|')})\\b(?=${after})`, 'gim');
}

const COMPASS = 'east west north south up down dn';
const JUMPS = 'jump(forward|forth|back|backward|east|west|north|south|up|down|pos|[xyz]|xyz) j[fbewnsudpxyz] jpos jxyz';
const SOLIDS = 'box cube ball sphere cone can cylinder';
const NUMBER = ' ?[-\\d:$([]| \\.\\d';

/** Prose and lists of settings have none of these. */
const SIGNS_OF_A_SCRIPT = [
  word(`f[dw] b[kw] [rl]t t[lr] turnleft turnright setpos set[xyz]+ setheading pencolou?r ${JUMPS}`, NUMBER),
  command(`forward backward back left right arc go ${COMPASS}`, NUMBER),
  command('forward backward f[dw] b[kw] turnleft turnright', ' [a-z]\\w* ?($|[-+*/(\\]\\d])'),
  command('repeat while if for', ' [^\\n[{]{1,80}\\s?[[{]'),
  command('pd pu cs cm ht pendown penup', ' [a-z]+ [-\\d[]'),
  command('learn', ' \\S+ ?[($[{]'),
  command(`${SOLIDS} penup pendown reset`, ALONE),
  command('print label make', ' ["[]'),
  /^ ?to \S+ :\w/gim,
];
const KTURTLE = [
  word('fw bw turnleft turnright pencolou?r canvassize canvascolou?r inputwindow'),
  command('direction dir go gox goy penwidth pw pc cc fontsize learn return'),
  command('reset cent(er|re) wrapon wrapoff spritehide spriteshow ccl clear hide ss sh', ALONE),
  command('(for\\s)?\\$?[a-z]\\w*', ' ?=(?!=)'),
  command('repeat if while', ' [^\\n[]{1,80}\\s?\\{'),
  /^ ?print "[^"\n]*"/gim,
];
const LOGO = [
  word(`fd bk rt lt setpos set[xyz]+ seth setheading setpc setpencolor setbg ru rd tiltleft tiltright ${JUMPS}`),
  command(`back right left make arc label rollup rolldown ${COMPASS}`),
  command(`end clearscreen clean home hideturtle ht window ${SOLIDS}`, ALONE),
  /^ ?to \S/gim,
];
const TODAYS_KTURTLE = /[{$]|\bsprite(hide|show)\b/;
const VRMATH = [
  word(`${COMPASS} ${JUMPS} rollup rolldown ru rd tiltleft tiltright tl tr setz setxyz unsetpalette palettep`),
  word(`${SOLIDS} cm centimeter meter getpc getpencolor getbg getbackground resetpalette`, '$|[\\s\\])]'),
  /\bpalette\?|\bsetpalette "[a-z]|\bsetpos ?\[ ?([-\d.]+ ){2}[-\d.]/gi,
  // A colour as three bare inputs, or with a level or a name that UCBLogo does not have.
  /\bset(pc|pencolor|bg|background) ((random )?(:\w+|[\d.]+) ){2}(random )?[:\d]/gi,
  /\bset(pc|pencolor|bg|background|palette \S+) ?(\[|\(list )[\w :.]{0,30}?(?<![\w.])(?!100\b)\d{3}/gi,
  /\bset(pc|pencolor|bg|background) "((dark|light)?gray|pink)\b/gi,
];
const UCBLOGO = /\b(setpensize|window|arc|penpaint|ppt|localmake|fullscreen)\b/i;

export function detectLanguage({ text, file }: Source): Language | undefined {
  const head = text
    .slice(0, SNIFFED_CHARACTERS)
    .replace(/[^\S\n]+/g, ' ')
    .replace(/\n\s+/g, '\n');
  if (/^\s*kturtle-script-v|^ ?@\([a-z]+\)/m.test(head)) return 'kturtle';
  const code = head.replace(/(#|;|\/\/).*/g, '').replace(/\n\s+/g, '\n');
  if (NATIVE_WORD.test(code.replace(/(?<=\w) ?\(/g, ' ')) && !/^ ?(to|learn) /im.test(code)) return undefined;
  if (/\.art$/i.test(file) && head.trim() !== '' && !/^\s*<\?xml/.test(head)) return 'art';
  if (NATIVE_START.test(code)) return undefined;
  if (LUDUS.test(head)) return 'ludus';
  if (LUDUS_SOURCE.test(head)) {
    throw new InputError(`${file} is Ludus source code: only the JSON stream of its turtle commands can be read`);
  }
  if (count(SIGNS_OF_A_SCRIPT, code) > 0) return scriptLanguage(code, file);
  return DEFAULT_ART.test(head) ? 'art' : undefined;
}

/** Most flat Logo programs could be VRMath too. */
export function isSurelyUcbLogo({ text, file }: Source): boolean {
  return /\.lg$/i.test(file) || UCBLOGO.test(text);
}

function count(patterns: readonly RegExp[], code: string): number {
  return patterns.reduce((sum, pattern) => sum + (code.match(pattern)?.length ?? 0), 0);
}

function scriptLanguage(code: string, file: string): Language {
  const [kturtle, logo] = [count(KTURTLE, code), count(LOGO, code)];
  // With only shared words, `tr` is far more often KTurtle's turn than VRMath's tilt, and Logo has no commas.
  const isKTurtle = kturtle === logo ? /\bt[lr] [-\d]|,/.test(code) || /\.turtle$/i.test(file) : kturtle > logo;
  if (isKTurtle) return TODAYS_KTURTLE.test(code.replace(/"[^"\n]*"/g, '')) ? 'kturtle' : 'kturtle-classic';
  if (/\.lg$/i.test(file)) return 'logo';
  return /\.vrmath(\.|$)/i.test(file) || usesVrmath(code) ? 'vrmath' : 'logo';
}

function usesVrmath(code: string): boolean {
  const defined = new Set(Array.from(code.matchAll(/^ ?to (\S+)/gim), ([, name]) => name.toLowerCase()));
  const withoutText = code.replace(/\b(print|pr|show|type|label) ?\[[^\]\n]{0,200}\]/gi, '');
  // In UCBLogo a pen that erases never draws again without PENPAINT.
  const undoes = /\b(pe|penerase)\b/i.test(withoutText) && !UCBLOGO.test(code);
  const found = VRMATH.flatMap((pattern) => withoutText.match(pattern) ?? []);
  return undoes || found.some((words) => !defined.has(words.toLowerCase()));
}
