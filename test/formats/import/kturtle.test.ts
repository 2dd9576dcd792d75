import { describe, expect, it } from 'vitest';
import { printedBy, runAs, sketchOf } from '../../support/imports.js';

const CLASSIC = 'kturtle-classic';

it('prints several values with commas between, as the classic dialect allows', async () => {
  expect(await printedBy('kturtle-classic', 'n = 4\nprint "a ", n, "!"\nprint n')).toBe('a 4!|4');
});

describe('the classic dialect', () => {
  it.each([
    ['text joined to numbers', 'built = 1999\nwho = "Ada"\nprint "In " + built + " by " + who', 'In 1999 by Ada'],
    ['a container that was never filled', 'print Q', '0'],
    ['a variable, and its name as text', 'k = 3\nprint k\nprint "k"', '3|k'],
    [
      'capitals as names',
      'P = 2004\nQ = 25\nPQ = P + Q\nprint PQ\nprint "" + P + " and " + Q\nprint P - Q',
      '2029|2004 and 25|1979',
    ],
    ['the four operations', 'print "" + (20 - 5) + " " + 15 * 2 + " " + 30 / 30 + " " + (1 + 1)', '15 30 1 2'],
    ['a minus without spaces', 'print 2004-12', '1992'],
    ['brackets first', 'print ( ( 20 - 5 ) * 2 / 30 ) + 1', '2'],
    ['a question', 'n = 6\nif n > 5 [\nprint "yes"\n]', 'yes'],
    ['else', 'n = 4\nif n > 5 [\nprint "big"\n] else [\nprint "small"\n]', 'small'],
    [
      'all six questions',
      'print 1 == 1 print 1 != 1 print 2 > 2 print 1 < 2 print 2 >= 2 print 3 <= 2',
      'true|false|false|true|true|false',
    ],
    ['and', 'm = 1\nn = 5\nif m < 5 and n == 5 [ print "both" ]\nif m > 5 and n == 5 [ print "no" ]', 'both'],
    ['or, after and', 'print 1 > 2 and 1 > 2 or 2 > 1', 'true'],
    [
      'not, before a question or between two',
      'print not 1 == 2\nprint 1 > 2 not 1 > 3\nprint 1 > 2 not 3 > 1',
      'true|false|true',
    ],
    ['while, with a wait', 'n = 1\nwhile n < 5 [\nprint n\nwait 1000\nn = n + 1\n]', '1|2|3|4'],
    ['for', 'for n = 1 to 10 [\nprint n * 7\nforward 15\n]', '7|14|21|28|35|42|49|56|63|70'],
    ['recursion', 'learn fac (n) [\nif n < 2 [ return 1 ]\nreturn n * fac (n - 1)\n]\nprint fac (6) + 1', '721'],
    ['an input that hides a global', 'n = 1\nlearn f (n) [ n = n + 5\nprint n ]\nf (2)\nprint n', '7|1'],
    ['a variable named like a command', 'dir = 4\npi = 3\nprint dir + pi', '7'],
    ['a command that is learnt later', 'print twice (4)\nlearn twice (n) [ return 2 * n ]', '8'],
    ['comments and curled quotes', '# print 1\nprint “a # b” # print 2', 'a # b'],
  ])('runs %s', async (_, text, printed) => {
    expect(await printedBy(CLASSIC, text)).toBe(printed);
  });

  it('takes answers in order, and a number as a number', async () => {
    const text = `reset
      learn squared (n) [
        r = n * n
        return r
      ]
      who = inputwindow "Name?"
      n = inputwindow "Number?"
      print "Hi " + who + ", " + n + " squared is " + squared (n)`;
    expect(await printedBy(CLASSIC, text, { answers: ['Paul', '12'] })).toBe('Hi Paul, 12 squared is 144');
    await expect(runAs(CLASSIC, text, { answers: ['Paul'] })).rejects.toThrow(/^f:7:11: question 2 .* --answer/);
  });

  it('draws closed circles with a learnt command', async () => {
    const text = 'learn ring (s) [\nrepeat 36 [\nforward s\nturnleft 10\n]\n]\ngo 30,30\nring(20)\ngo 40,40\nring(50)';
    const { list } = await runAs(CLASSIC, text);
    expect(list).toHaveLength(72);
    expect([list[35].x1, list[35].y1, list[71].x1, list[71].y1].map(Math.round)).toEqual([30, 30, 40, 40]);
  });

  it('rolls the same dice for the same seed, within their bounds', async () => {
    const roll = async (seed?: string) => (await runAs(CLASSIC, 'repeat 500 [ print random 1,20 ]', { seed })).printed;
    const rolls = (await roll()).map(Number);
    expect([Math.floor(Math.min(...rolls)), Math.ceil(Math.max(...rolls))]).toEqual([1, 20]);
    expect(await roll('a')).toEqual(await roll('a'));
    expect(await roll('a')).not.toEqual(await roll('b'));
  });

  it.each([
    [
      'forward 10\nturnright 90\nbackward 5\nturnleft 180\nforward 1',
      'fw 10 tr 90 bw 5 tl 180 fw 1',
      '200,200>200,190 200,190>195,190 195,190>194,190',
    ],
    ['turnleft 7\ndirection 90\nforward 5', 'tl 7 dir 90 fw 5', '200,200>205,200'],
    ['go 1,2\ngox 5\nforward 1\ngoy 9\nforward 1', 'go 1,2 gx 5 fw 1 gy 9 fw 1', '5,2>5,1 5,9>5,8'],
    ['penup\nforward 5\npendown\nforward 5', 'pu fw 5 pd fw 5', '200,195>200,190'],
    ['canvassize 100,60\ncentre\nforward 5', 'cs 100,60 center fw 5', '50,30>50,25'],
    [
      'forward 5\nturnright 90\nclear\nhide\nshow\nfontsize 9\nforward 5',
      'fw 5 tr 90 ccl sh ss fw 5',
      '200,195>205,195',
    ],
    ['forward 5\nturnright 90\npenup\nreset\nforward 1', 'fw 5 tr 90 pu reset fw 1', '200,200>200,199'],
    ['wrapon\nforward 250', 'wrapon fw 250', '200,200>200,0 200,400>200,350'],
    ['wrapon\npenup\nforward 250\npendown\nforward 1', 'wrapon pu fw 250 pd fw 1', '200,350>200,349'],
    [
      'wrapon\ngo 390,5\ndirection 45\nforward 20 * sqrt 2',
      'wrapon go 790,5 dir 45 fw 20 * sqrt 2',
      '390,5>395,0 395,400>400,395 0,395>10,385',
    ],
    ['wrapon\nwrapoff\nforward 250', 'fw 250', '200,200>200,-50'],
  ])('draws %j, in full and abbreviated', async (full, short, lines) => {
    expect([await sketchOf(CLASSIC, full), await sketchOf(CLASSIC, short)]).toEqual([lines, lines]);
  });

  it.each([
    'pencolour 1,2,300\ncanvascolour 4,5,6\npenwidth 3',
    'pencolor 1,2,255 canvascolor 4,5,6 pw 3',
    'pc 1,2,255 cc 4,5,6 pw 3',
  ])('keeps the colours and the width of %j', async (setUp) => {
    const drawing = await runAs(CLASSIC, `${setUp}\nforward 1`);
    expect(drawing).toMatchObject({ list: [{ colour: 0x0102ff }], background: 0x040506, lineWidth: 3, warnings: [] });
  });

  it('gives one warning for all that lines cannot hold, and keeps the width that draws most', async () => {
    const { warnings, lineWidth } = await runAs(CLASSIC, 'print 1 pw 2 fw 10 pw 5 fw 30 print 2 pw 9 fw 1');
    expect(warnings).toEqual(['f: left out what a line drawing cannot hold: printed text, varying pen widths']);
    expect(lineWidth).toBe(5);
  });
});

describe('today’s dialect', () => {
  it.each([
    ['a saved file', 'kturtle-script-v1.0\n@(learn) f $a@(,) $b {\n@(return) $a * $b\n}\n@(print) f 2@(,) 3 + 1', '8'],
    [
      'functions',
      'print sqrt 4 + 5\nprint mod 7, 3\nprint round -2.5\nprint (sin 30) * 2\nprint arctan 1',
      '3|1|-3|1|45',
    ],
    ['a step and a break', 'for $i = 9 to 1 step -2 {\nif $i < 4 { break }\nprint $i\n}', '9|7|5'],
    ['a return from inside a loop', 'learn f {\nrepeat 5 { while true { return 3 } }\n}\nprint 1 + (f) + 1', '5'],
    ['exit', 'learn f { exit }\nprint 1\nf\nprint 2', '1'],
    ['where the turtle is', 'go 3, 4\ntl 30\nprint getx\nprint gety\nprint getdirection', '3|4|330'],
    ['a deep recursion', 'learn f $n {\nif $n == 0 { return 0 }\nreturn 1 + f $n - 1\n}\nprint f 20000', '20000'],
  ])('runs %s', async (_, text, printed) => {
    expect(await printedBy('kturtle', text)).toBe(printed);
  });

  it.each([
    ['forward 1\n  forwrad 10', '2:3: forwrad is not a command of KTurtle or of this program: did you mean forward?'],
    ['forward $size', '1:9: $size has no value yet'],
    ['size = 3', '1:1: expected a variable, which starts with "$", but found size'],
    ['repeat 4 {\nforward 1', '1:10: this "{" is never closed'],
    ['forward\nturnleft 3', '1:1: forward takes 1 input'],
    ['go 1 2', '1:1: go takes 2 inputs, with commas between'],
    ['forward "far"', '1:1: expected a number, but got "far"'],
    ['forward 1 / 0', '1:11: division by zero'],
    ['forward sqrt -1', '1:9: this has no answer among the numbers'],
    ['print "open', '1:7: this text is never closed'],
    ['learn f { }\nforward f', '2:9: f gave no value, but one is needed here'],
    ['kturtle-script-v2.0\nforward 1', "1:1: only version 1.0 of KTurtle's scripts can be read"],
  ])('places the mistake in %j', async (text, message) => {
    await expect(runAs('kturtle', text)).rejects.toThrow(`f:${message}`);
  });
});
