/** Recognises turtle languages that we do not read, so that the message can say so. */
import { InputError } from '../../support/errors.js';
import type { Source } from './options.js';

class UnreadDialectError extends InputError {
  override name = 'UnreadDialectError';
}

const READ = 'KTurtle, UCBLogo, MSWLogo, FMSLogo and VRMath';
const PROGRAMMING_LANGUAGES: readonly (readonly [sign: RegExp, explanation: string])[] = [
  [
    /^ ?(forward|fd|right|rt|left|lt)! ?\(/m,
    'is Ludus source code: only the JSON stream of its turtle commands can be read',
  ],
  [
    /^ ?(import turtle\b|from turtle import\b)/m,
    `is a Python program, which can be exported but not read: ${READ} can`,
  ],
  [
    /^ ?((turtles|patches)-own ?\[|to-report |ask (turtles|patches) ?\[|(create-turtles|crt) \d|clear-all\b)/im,
    `is NetLogo, which cannot be read: ${READ} can`,
  ],
  [
    /^ ?colou?r ?\[[^\]\n]*\]\s(?=[^]{0,2000}\b(fw|penwidth) )/im,
    `is the Logo of the Papert website, which cannot be read: ${READ} can`,
  ],
  [
    /^ ?if [^[\n"]{1,80} then (stop|output|op|fd|forward)\b/im,
    `has IF with THEN, as Terrapin Logo does, and cannot be read: ${READ} can`,
  ],
  [/^ ?(fillcolor ["[]|picture ?\[)/im, `is LibreLogo, which cannot be read: ${READ} can`],
];

/** Moves, turns and loops as the translations spell them. */
const TRANSLATIONS: Record<string, string> = {
  KTurtle: `vorwärts rückwärts nachrechts nachlinks tournedroite tournegauche vooruit achteruit draairechts draailinks
    giraderecha giraizquierda virardireita viraresquerda giradestra girasinistra`,
  Logo: `av avance re recule td tg repete répète avanza retrocede gd gi repite adelante derecha izquierda pf pt pe
    parafrente paradireita paraesquerda repita vw rw li wh wiederhole rechts links avanti indietro destra sinistra
    ripeti np naprzód pw lw powtórz powtorz herhaal előre jobbra balra ismétlés dopredu vpravo vlavo vlevo opakuj
    вперед вперёд назад направо налево вправо влево повтори μπροστά δεξιά αριστερά επανάλαβε`,
};
/** A word with a number or a variable after it, where a command can stand. */
const CALL = /(?<![\p{L}\d_.:"$-])(\p{L}+) [-:$]?(?=\d|(?<=[:$])\p{L})/gu;
const ENGLISH = /^(f[dw]|b[kw]|[rl]t|t[lr]|forward|back(ward)?|(turn)?(left|right)|repeat|set\p{L}+|arc|circle|go)$/u;

/** `code` is the text without comments, and with single spaces. */
export function refuseUnreadDialect(code: string, { file }: Source): void {
  const [, explanation] = PROGRAMMING_LANGUAGES.find(([sign]) => sign.test(code)) ?? [];
  if (explanation) throw new UnreadDialectError(`${file} ${explanation}`);

  const defined = new Set(Array.from(code.matchAll(/^ ?(?:to|learn) (\S+)/gim), ([, name]) => name.toLowerCase()));
  const calls = Array.from(code.matchAll(CALL), ([, word]) => word.toLowerCase()).filter((word) => !defined.has(word));
  const english = calls.filter((word) => ENGLISH.test(word)).length;
  const [kturtle, logo] = Object.values(TRANSLATIONS).map((list) => {
    const words = new Set(list.split(/\s+/));
    return calls.filter((word) => words.has(word)).length;
  });
  if (kturtle + logo < Math.max(2, english + 1)) return;
  // Logo marks a variable with a colon, and its translations share several words with KTurtle's.
  const isKTurtle = (kturtle > 0 || /[{$]/.test(code)) && !/ :\p{L}/u.test(code);
  throw new UnreadDialectError(
    `${file} is ${isKTurtle ? 'KTurtle' : 'Logo'} in another human language: its commands must be in English`,
  );
}

/** For a file that is named as a turtle program, and in which no command that we know can be found. */
export function refuseUnknownCommands(code: string, { file }: Source): void {
  if (/^ ?(to|learn) /im.test(code) || (code.match(CALL)?.length ?? 0) < 2) return;
  throw new UnreadDialectError(`${file} is in a dialect that cannot be read: ${READ} can, with commands in English`);
}
