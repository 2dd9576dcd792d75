/** Finds a text's language. It takes real evidence, so that a native program with a mistake keeps its own error. */
import type { Language, Source } from './options.js';
import { refuseUnknownCommands, refuseUnreadDialect } from './unread-dialects.js';

/** Enough to hold the telling words of any program. */
const SNIFFED_CHARACTERS = 200_000;

const NATIVE_START = /^\s*(\(|<[?!]|<[a-z][\w:.-]*[\s>/][^]*<\/|<(turtle|code)\b)/i;
const NATIVE_WORD = /(^\s*|\( ?)((repeat|fwd|forward|right|left|red|grn|blu)_\d+|(if_)?pen_(up|down))\b(?! ?=)/i;
const LUDUS = /^\s*(\{[^]*"(turtle-graphics"|data"\s*:\s*\[\s*\[\s*")|\[\s*\[\s*"[a-z]+"\s*[,\]])/;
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
  command(`forward backward back left right arc circle2? ellipse2? go ${COMPASS}`, NUMBER),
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
  command(`back right left make arc circle2? ellipse2? label rollup rolldown ${COMPASS}`),
  command(`end clearscreen clean home hideturtle ht window ${SOLIDS}`, ALONE),
  /^ ?to \S/gim,
];
const TODAYS_KTURTLE = /[{$]|\bsprite(hide|show)\b/;
const VRMATH = [
  word(`${COMPASS} ${JUMPS} rollup rolldown ru rd tiltleft tiltright tl tr setz setxyz unsetpalette palettep`),
  word(`${SOLIDS} cm centimeter meter getpc getpencolor getbg getbackground resetpalette`, '$|[\\s\\])]'),
  /\bpalette\?|\bsetpalette "[a-z]|\bsetpos ?\[ ?([-\d.]+ ){2}[-\d.]/gi,
];
/** A colour as three bare inputs. VRMath writes it so, as do some small interpreters. */
const BARE_LEVELS = /\bset(pc|pencolor|bg|background) ((random )?(:\w+|[\d.]+) ){2}(random )?[:\d]/gi;
/** The other Logos are known to have none of these. */
const SURELY_VRMATH = [word(`east west north south ${JUMPS} rollup rolldown ru rd tiltleft tiltright`)];
const MSWLOGO = [
  word(
    'setscreencolou?r setsc setfloodcolou?r setfc circle2 arc2 ellipse2? ellipsearc2? ellipsa2 setpixel bitblock ' +
      'setlabelfont setposxyz rightroll leftroll uppitch downpitch messagebox yesnobox questionbox',
  ),
  word('perspective pennormal', '$|[\\s\\]]'),
];
/** Other Logos have a CIRCLE too, but UCBLogo does not. */
const LIKELY_MSWLOGO = [...MSWLOGO, word('circle', NUMBER)];
/** UCBLogo and MSWLogo have these, and VRMath does not. */
const NOT_VRMATH = /\b(setpensize|window|arc|penpaint|ppt|localmake|fullscreen|setcolou?r)\b/i;
const LOGO_SUFFIX = /\.(lg|lgo|logo)$/i;

/** The start of a text with single spaces and no empty lines, and the same without comments. */
function sniff(text: string): { head: string; code: string } {
  const head = text
    .slice(0, SNIFFED_CHARACTERS)
    .replace(/[^\S\n]+/g, ' ')
    .replace(/\n\s+/g, '\n');
  return { head, code: head.replace(/(#|;|\/\/).*/g, '').replace(/\n\s+/g, '\n') };
}

export function detectLanguage(source: Source): Language | undefined {
  const { file } = source;
  const { head, code } = sniff(source.text);
  if (/^\s*kturtle-script-v|^ ?@\([a-z]+\)/m.test(head)) return 'kturtle';
  if (NATIVE_WORD.test(code.replace(/(?<=\w) ?\(/g, ' ')) && !/^ ?(to|learn) /im.test(code)) return undefined;
  if (/\.art$/i.test(file) && head.trim() !== '' && !/^\s*<\?xml/.test(head)) return 'art';
  if (NATIVE_START.test(code) && !/\.lgo?$/i.test(file)) return undefined;
  if (LUDUS.test(head)) return 'ludus';
  refuseUnreadDialect(code, source);
  if (count(SIGNS_OF_A_SCRIPT, code) > 0) return scriptLanguage(code, file);
  if (DEFAULT_ART.test(head)) return 'art';
  if (!LOGO_SUFFIX.test(file) || code.trim() === '') return undefined;
  refuseUnknownCommands(code, source);
  return logoDialect(code, file);
}

/** How far a Logo file settles its own dialect. Most flat programs could be any of them. */
export function signsOfDialect({ text, file }: Source): { isSure: boolean; couldBeVrmath: boolean } {
  const { code } = sniff(text);
  const dialect = logoDialect(code, file);
  const isNamed = /\.lg$|\.vrmath(\.|$)/i.test(file) && dialect !== 'mswlogo';
  return {
    isSure: isNamed || (dialect !== 'logo' && usesAny(dialect === 'vrmath' ? SURELY_VRMATH : MSWLOGO, code)),
    couldBeVrmath: !/\.lgo?$/i.test(file) && !NOT_VRMATH.test(code),
  };
}

function count(patterns: readonly RegExp[], code: string): number {
  return patterns.reduce((sum, pattern) => sum + (code.match(pattern)?.length ?? 0), 0);
}

function scriptLanguage(code: string, file: string): Language {
  const [kturtle, logo] = [count(KTURTLE, code), count(LOGO, code)];
  // With only shared words, `tr` is far more often KTurtle's turn than VRMath's tilt, and Logo has no commas.
  const isKTurtle = kturtle === logo ? /\bt[lr] [-\d]|,/.test(code) || /\.turtle$/i.test(file) : kturtle > logo;
  const isSurelyLogo = /\.lgo?$/i.test(file) || (/^ ?to \S/im.test(code) && /^ ?end ?$/im.test(code));
  if (isKTurtle && !isSurelyLogo)
    return TODAYS_KTURTLE.test(code.replace(/"[^"\n]*"/g, '')) ? 'kturtle' : 'kturtle-classic';
  return logoDialect(code, file);
}

function logoDialect(code: string, file: string): Language {
  if (/\.vrmath(\.|$)/i.test(file)) return 'vrmath';
  if (/\.lgo$/i.test(file) || usesAny(LIKELY_MSWLOGO, code)) return 'mswlogo';
  if (/\.lg$/i.test(file)) return 'logo';
  // In the other Logos a pen that erases never draws again without PENPAINT.
  const hints = NOT_VRMATH.test(code) ? [] : [BARE_LEVELS, /\b(pe|penerase)\b/gi];
  return usesAny([...VRMATH, ...hints], code) ? 'vrmath' : 'logo';
}

/** Whether any of these is there, other than as text or as the name of the program's own procedure. */
function usesAny(patterns: readonly RegExp[], code: string): boolean {
  const defined = new Set(Array.from(code.matchAll(/^ ?to (\S+)/gim), ([, name]) => name.toLowerCase()));
  const withoutText = code.replace(/\b(print|pr|show|type|label) ?\[[^\]\n]{0,200}\]/gi, '');
  return patterns
    .flatMap((pattern) => withoutText.match(pattern) ?? [])
    .some((words) => !defined.has(words.toLowerCase()));
}
