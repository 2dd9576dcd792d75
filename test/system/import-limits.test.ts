import { describe, expect, it } from 'vitest';
import { LANGUAGES } from '../../src/formats/import/options.js';
import { decodeTurtle } from '../../src/formats/read.js';
import { isLegal } from '../../src/language/program.js';
import { InputError } from '../../src/support/errors.js';
import { Random } from '../../src/support/random.js';
import { ludusOf, runAs } from '../support/imports.js';

describe('limits', () => {
  it.each([
    ['kturtle', 'while true { }', 'operations'],
    ['logo', 'make "all iseq 1 30000 forever [ignore :all]', 'operations'],
    ['kturtle', 'wrapon\nforward 1000000000000', 'lines and jumps'],
    ['kturtle', 'learn f { f }\nf', 'the depth of recursion'],
    ['logo', 'make "self [run :self] run :self', 'the depth of recursion'],
    ['kturtle', '$s = "a"\nwhile true { $s = $s + $s }', 'the length of a text or list'],
    ['logo', 'make "x [a] forever [make "x list :x :x]', 'the length of a text or list'],
    ['logo', 'make "x [] forever [make "x (list :x)]', 'nesting'],
    ['kturtle', `forward ${'('.repeat(9999)}`, 'nesting'],
    ['kturtle', `forward ${'-'.repeat(9999)}`, 'nesting'],
    ['kturtle', 'if true { '.repeat(9999), 'nesting'],
    ['logo', '['.repeat(9999), 'nesting'],
    ['logo', `fd ${'sqrt '.repeat(9999)}`, 'nesting'],
    ['ludus', '['.repeat(9999), 'nesting'],
    ['ludus', ludusOf(['forward', 1e300]), 'the distance from the start'],
  ] as const)('stop a runaway in %s (%#)', async (language, text, limit) => {
    await expect(runAs(language, text)).rejects.toThrow(new RegExp(`^f:\\d+:\\d+: the limit on ${limit} is [\\d,]+`));
  });
});

describe('damaged programs', () => {
  // They have no loop that a small change could make endless, since each of those would take a second.
  const SAMPLES = {
    kturtle:
      'learn f $a , $b { return $a * $b } \n $n = f 2 , 3 \n repeat 3 { if $n > 2 and not false { fw $n ^ 2 tr 7.5 } else { go 1 , mod 7 , 2 } } \n pc 1 , 2 , random 3 , 4 \n print "a" + $n',
    'kturtle-classic':
      'learn f ( a ) [ bw a ] \n n = 3 \n wrapon \n cs 20 , 20 \n for i = 1 to n [ f ( i * 9 ) dir i / 2 pw i ] \n centre \n fw - 3',
    logo: 'to f :a \n if :a > 1 [ output :a ] output 2 \n end \n make "l [ 1 [ 2 ] ] repeat 3 [ fd f item 1 :l rt ifelse 1 = 2 [ 3 ] [ 50.5 ] ] for [ i 1 2 ] [ setpos ( list :i -2 ) ] arc 90 5 setpc [ 1 2 3 ] show bf se :l "w',
    mswlogo:
      'to f :a [ :b 2 ] [ :c ] \n op :a * :b \n end \n make "m mdarray [ 2 2 ] mdsetitem [ 1 2 ] :m :m show :m foreach map [ ? + # ] { 1 2 } [ circle2 ( f ? 3 ) ] catch "error [ fd 1 / 0 ] setpc pc + 1 ask 1 [ ellipsearc 9 8 7 6 ] setpen pen fd 0 case 1 [ [ [ 1 ] bitblock 2 3 ] ] fd ( cascade 2 [ ?1 + ?2 ] 1 [ ?1 ] 0 ) define "g [ [ ] [ setpixel 3 ] ] g cond [ [ else fd reduce "sum rseq 1 2 3 ] ]',
    vrmath:
      'SETPC 900 2 3 FD 1 RU 30 JF 2 TR 9 EAST XCOR + 1 PE SETPALETTE "a [ 1 2 3 ] SETBG "a SETH TOWARDS [ 1 2 ] CM SETXYZ 1 2 3 LABEL PALETTE 3',
    ludus:
      '{ "proto" : [ "turtle-graphics" , "0.1.0" ] , "data" : [ [ "forward" , 10 ] , [ "right" , 0.1 ] , [ "pencolor" , 1 , 2 , 3 , 4 ] , [ "goto" , 3 , 4 ] ] }',
    svg: '<svg viewBox=" 0 0 9 9 "> <style> .a , g > * { stroke : rgb( 1 , 2 , 3 ) } </style> <g transform=" rotate( 5 ) scale( 1 , 0.9 ) "> <path id="p" class="a" d=" M 1 1 C 2 2 3 3 4 1 A 2 1 5 0 1 7 7 Q 1 2 3 4 z "/> <rect width=" 4 " height=" 3 " rx=" 1 "/> </g> <use href="#p" x=" 1 "/> </svg>',
    art: '> . . S . . s \n . . . . r . \n . L . . w',
  };
  const STRAYS = [
    '0',
    '-1',
    '1e-9',
    '1e999',
    '0.000001',
    '"',
    '[',
    ']',
    '(',
    ')',
    '\\',
    '|',
    '~',
    '😀',
    '\n',
    ':',
    '$',
    '__proto__',
    'constructor',
    'null',
    '[]',
  ];

  it.each(LANGUAGES)('in %s meet only our own errors', async (language) => {
    const random = new Random(language);
    const words = SAMPLES[language].split(' ');
    const outcomes = { read: 0, refused: 0 };
    for (let round = 0; round < 150; round++) {
      const damaged = [...words];
      for (let left = random.between(1, 3); left > 0; left--) {
        const added = random.chance(0.7) ? [random.pick(random.chance(0.5) ? words : STRAYS)] : [];
        damaged.splice(random.below(damaged.length), random.below(2), ...added);
      }
      const text = damaged.join(language === 'art' ? '' : ' ');
      const options = { language: random.chance(0.8) ? language : undefined, ticks: 50 };
      const result = await decodeTurtle(Buffer.from(text), 'f', options).catch((error: Error) => error);
      if (result instanceof Error) expect(result, text).toBeInstanceOf(InputError);
      else expect(isLegal(result.program), text).toBe(true);
      outcomes[result instanceof Error ? 'refused' : 'read']++;
    }
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(0);
  });
});
