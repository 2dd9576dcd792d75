/** Finds a text's language. It takes real evidence, so that a native program with a mistake keeps its own error. */
import type { Language, Source } from './options.js';

/** Enough to hold the telling words of any program. */
const SNIFFED_CHARACTERS = 200_000;

const NATIVE_START = /^\s*(\(|<[?!]|<[a-z][\w:.-]*[\s>][^]*<\/|<(turtle|code)\b)/i;
const NATIVE_WORD = /(^\s*|\(\s*)((repeat|fwd|forward|right|left|red|grn|blu)_\d+|(if_)?pen_(up|down))\b/i;
const LUDUS = /^\s*(\{[^]*"(turtle-graphics"|data"\s*:\s*\[\s*\[\s*")|\[\s*\[\s*"[a-z]+"\s*[,\]])/;
const DEFAULT_ART = /^(?=[^]*[<>^v])(?=[^]*[.<>^])[-<>^v.rlfbnsewRLFBNSEW \n]{3,}$/;

/** One of these words, where a command can start. */
function command(names: string, after: string = '(?![\\w.?!])'): RegExp {
  return new RegExp(`(^|[[\\]{}])[ \\t]*(${names.replaceAll(' ', '|')})${after}`, 'gim');
}

const INPUT = '[ \\t]+[-\\d.:$("[a-z]';
const SHARED = [command('forward backward repeat', INPUT)];
const KTURTLE = [
  command('fw bw turnleft turnright direction dir go gox goy pencolou?r penwidth pw pc learn', INPUT),
  command('canvassize canvascolou?r cc fontsize', INPUT),
  command('reset cent(er|re) wrapon wrapoff spritehide spriteshow ccl clear hide', '[ \\t]*$'),
  command('\\$?[a-z]\\w*', '[ \\t]*=(?!=)'),
  command('for', '[ \\t]+\\$?\\w+[ \\t]*='),
  /\b(turnleft|turnright|fw)[ \t]+[-\d$(a-z]|\brepeat\b[^\n[]{1,80}\{/gi,
];
const LOGO = [
  command('fd bk back rt lt right left make setpos setxy setxyz seth setheading setpc setpencolor setbg arc', INPUT),
  command('east west north south up down dn rollup rolldown ru rd tiltleft tiltright jump[a-z]+ j[fbewnsudp]', INPUT),
  command('setx sety setz label', INPUT),
  command('end clearscreen clean home hideturtle ht window box cube ball sphere cone cylinder', '[ \\t]*$'),
  /\b(fd|bk|rt|lt|right|left)[ \t]+[-\d:(]/gi,
];
/** Words that are too common in prose to count, unless the text is a Logo program anyway. */
const LOGO_OPENING = /^\s*(to|cs|pd|pu|pendown|penup|cm|for|if|print|show)\s/i;
const TODAYS_KTURTLE = /[{$]|@\(|\bsprite(hide|show)\b/;
const VRMATH = [
  /(?<![\w:".])(east|west|north|south|up|down|dn|roll(up|down)|ru|rd|tilt(left|right)|tl|tr|setz|setxyz)\s+[-\d.:(a-z]/gi,
  /(?<![\w:".])(jump(forward|forth|back|backward|east|west|north|south|up|down|pos|[xyz]|xyz)|j([fbewnsudpxyz]|pos|xyz))\s+[-\d.:([a-z]/gi,
  /(?<![\w:".])(cm|centimeter|meter|box|cube|ball|sphere|cone|can|cylinder|get(pc|pencolor|bg|background))(?![\w.])/gi,
  /\b(unsetpalette|resetpalette|palettep)\b|\bpalette\?|\bsetpalette\s+"[a-z]|\bsetpos\s*\[\s*([-\d.]+\s+){2}[-\d.]/gi,
  // A colour as three bare inputs, or with a level that UCBLogo does not have.
  /\bset(pc|pencolor|bg|background)\s+((random\s+)?(:\w+|[\d.]+)\s+){2}(random\s+)?[:\d]/gi,
  /\bset(pc|pencolor|bg|background)\s*\[[\d\s.]{0,30}?(?<![\d.])(?!100\b)\d{3}/gi,
];

export function detectLanguage({ text, file }: Source): Language | undefined {
  const head = text
    .slice(0, SNIFFED_CHARACTERS)
    .replace(/[^\S\n]+/g, ' ')
    .replace(/\n\s+/g, '\n');
  if (/^\s*kturtle-script-v/.test(head)) return 'kturtle';
  const code = head.replace(/(#|;|\/\/).*/g, '');
  if (NATIVE_WORD.test(code)) return undefined;
  if (/\.art$/i.test(file) && head.trim() !== '') return 'art';
  if (NATIVE_START.test(code)) return undefined;
  if (LUDUS.test(head)) return 'ludus';
  return scriptLanguage(code, file) ?? (DEFAULT_ART.test(head) ? 'art' : undefined);
}

function scriptLanguage(code: string, file: string): Language | undefined {
  const count = (patterns: RegExp[]): number => patterns.flatMap((pattern) => code.match(pattern) ?? []).length;
  const [shared, kturtle, logo] = [count(SHARED), count(KTURTLE), count(LOGO)];
  // A drawing needs a move, which a list of settings or a letter does not have.
  const moves =
    /\b(forward|backward|back|f[dw]|b[kw]|set(pos|[xyz]+)|arc|east|west|north|south|up|down|dn)[ ]*[-\d.:$([]|\b(forward|backward|f[dw]|b[kw]) [a-z]/i;
  if (shared + kturtle + logo === 0 && !LOGO_OPENING.test(code)) return undefined;
  if (!moves.test(code) && !/\b(turnleft|turnright|learn \w+ ?[($[{]|repeat \S+ ?[[{])/i.test(code)) return undefined;
  // With only shared words, `tr` is far more often KTurtle's turn than VRMath's tilt.
  const isKTurtle = kturtle === logo ? /\bt[lr] [-\d]|@\(/.test(code) : kturtle > logo;
  if (isKTurtle) return TODAYS_KTURTLE.test(code.replace(/"[^"\n]*"/g, '')) ? 'kturtle' : 'kturtle-classic';
  return /\.vrmath(\.|$)/i.test(file) || usesVrmath(code) ? 'vrmath' : 'logo';
}

function usesVrmath(code: string): boolean {
  const defined = new Set(Array.from(code.matchAll(/^ ?to (\S+)/gim), ([, name]) => name.toLowerCase()));
  const withoutText = code.replace(/\b(print|pr|show|type|label) ?\[[^\]\n]{0,200}\]/gi, '');
  const found = VRMATH.flatMap((pattern) => withoutText.match(pattern) ?? []);
  return found.some((words) => !defined.has(words.split(/\s/)[0].toLowerCase()));
}
