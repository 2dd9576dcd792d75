import { describe, expect, it } from 'vitest';
import { parseTurtle, programText } from '../../../src/formats/native.js';
import { decodeTurtle, foreignPicture, identify } from '../../../src/formats/read.js';
import { imageFormatOf } from '../../../src/support/sniff.js';
import { ludusOf } from '../../support/imports.js';

const messageOf = (work: () => unknown) =>
  Promise.resolve()
    .then(work)
    .catch((error: Error) => error.message);

describe('finding the language', () => {
  it.each([
    ['kturtle', 'kturtle-script-v1.0\n@(forward) 10'],
    ['kturtle', 'repeat 4 {\n forward 10\n tr 90\n}'],
    ['kturtle', '$side = 10\nforward $side'],
    ['kturtle', '@(forward) 10\n@(turnleft) 90'],
    ['kturtle-classic', '# (FWD_10) was the plan\nrepeat 4 [\n  forward 10\n  turnright 90\n]'],
    ['kturtle-classic', 'repeat 4 [ fw 10 tr 90 ]'],
    ['kturtle-classic', 'repeat 4 [ forward 10 tl 90 ]'],
    ['kturtle-classic', 'left_1 = 3\nprint "$5 {net}"\nforward left_1'],
    ['kturtle-classic', 'learn box (side) [\nforward side\n]\nbox (3)'],
    ['kturtle-classic', 'for n = 1 to 9 [\nforward n\n]'],
    ['logo', 'REPEAT 4[FD 100 RT 90]'],
    ['logo', 'forward 100\nright 90'],
    ['logo', 'to box :up\nfd :up print [go north 3]\nend\nbox 3'],
    ['logo', 'setpc [100 100 0] fd 1 ; jump 3 east'],
    ['logo', 'fd 9 pe bk 3 ppt'],
    ['vrmath', 'FD 1 RU 90 FD 1'],
    ['vrmath', 'PD\nEAST 1\nNORTH 1'],
    ['vrmath', 'PD EAST 1 NORTH 1'],
    ['vrmath', 'FD 1 TR 90 RT 90 FD 1'],
    ['vrmath', 'SETPC 0 0 867\nFD 1'],
    ['vrmath', 'SETPOS [ 1 0 0 ]'],
    ['vrmath', 'FD 1 FD 2 PE'],
    ['vrmath', 'FD 1 BALL'],
    ['mswlogo', 'setscreencolor 1 fd 5'],
    ['mswlogo', 'circle 30'],
    ['mswlogo', 'perspective fd 5 up 90 fd 5'],
    ['logo', 'to circle :r\narc 360 :r\nend\ncircle 30'],
    ['logo', 'to avance :n\nfd :n\nend\navance 5 avance 6'],
    ['ludus', ludusOf(['forward', 1])],
    ['ludus', '{"data": [["forward", 1]]}'],
    ['ludus', '{"proto": ["turtle-graphics", "0.1.0"], "data": [["forw'],
    ['art', '>..s\n   .\n'],
    ['art', '<..w\n'],
  ])('takes for %s: %j', async (language, text) => {
    expect(await identify(Buffer.from(text), 'x.txt', {})).toMatchObject({ language });
  });

  it.each([
    '',
    ' \n',
    'FWD_100',
    'fwd_100 right_90',
    'FORWARD_100\nRIGHT 90',
    '(FWD_7)',
    '(FORWARD 100)',
    '(REPEAT 4 (FD 100) (RT 90))',
    '(REPEAT_2 (FWD_100)',
    'REPEAT_2 (FWD_100) (RIGHT_90))',
    ')(FWD_100)',
    '; forward 10\n(FWD_10)',
    'My square\nrepeat 4 [(FWD_100) (RIGHT_90)]',
    '(repeat_2 (fwd_100) (right_90))',
    '{\\rtf1 forward 100}',
    '@prefix : <http://example.org/> .\n:a :forward 100 .',
    '<turtle><code>(FWD_7)</code></turtle>',
    '<turtle><code>\nforward 100',
    '{"name": "a turtle", "data": 3}',
    'Dear all,\nI look forward to it.\nBack soon, left at 3.',
    'size = 4\nname = x',
    'never',
  ])('leaves %j to the native reader', async (text) => {
    const bytes = Buffer.from(text);
    const native = await messageOf(() => parseTurtle(programText(bytes, 'x.turtle'), 'x.turtle'));
    expect(await messageOf(() => decodeTurtle(bytes, 'x.turtle'))).toEqual(native);
    expect(await foreignPicture(bytes, 'x.turtle')).toBeUndefined();
  });

  it.each([
    ['x.art', 'abc', 'art'],
    ['x.vrmath', 'fd 1', 'vrmath'],
    ['x.lg', 'setpc [255 0 0] fd 1', 'logo'],
    ['X.LGO', 'fd 1 pe bk 1', 'mswlogo'],
    ['x.logo', 'define "a [[] []] a', 'logo'],
    ['x.turtle', 'forward 1', 'kturtle-classic'],
  ])('lets the suffix of %s settle a doubt', async (file, text, language) => {
    expect(await identify(Buffer.from(text), file, {})).toMatchObject({ language });
  });

  it('reads a script however it was saved', async () => {
    const text = 'kturtle-script-v1.0\r\n# é\r\nforward 10\r\n';
    const plain = await decodeTurtle(Buffer.from(text), 'x');
    expect(await decodeTurtle(Buffer.from(`\ufeff${text}`, 'utf16le'), 'x')).toEqual(plain);
    expect(await decodeTurtle(Buffer.from(text, 'latin1'), 'x')).toEqual(plain);
  });

  it('says what is wrong with Ludus source, and with a program that draws nothing', async () => {
    await expect(decodeTurtle(Buffer.from('forward! (100)'), 'x')).rejects.toThrow('x is Ludus source code');
    await expect(decodeTurtle(Buffer.from('pu fd 10'), 'x')).rejects.toThrow('x runs as logo, but draws no lines');
  });

  it.each([
    ['# Treppe\nvorwärts 9\nnachlinks 90', 'is KTurtle in another human language: its commands must be in English'],
    ['repete 4 [av 50 td 90]', 'is Logo in another human language'],
    ['повтори 4 [вперед 50 направо 90]', 'is Logo in another human language'],
    ['eteen 50\noikealle 90', 'is in a dialect that cannot be read'],
    ['color [9 9 9]\nfw 50', 'is the Logo of the Papert website'],
    ['to a :n\nif :n < 1 then stop\nfd :n\nend', 'has IF with THEN'],
    ['import turtle\nturtle.forward(50)', 'is a Python program'],
    ['to setup\n  clear-all\n  ask turtles [ fd 1 ]\nend', 'is NetLogo'],
  ])('names the dialect of %j, which it cannot read', async (text, message) => {
    await expect(decodeTurtle(Buffer.from(text), 'x.logo')).rejects.toThrow(`x.logo ${message}`);
    await expect(foreignPicture(Buffer.from(text), 'x.logo')).rejects.toThrow(`x.logo ${message}`);
  });

  it.each([
    ['x.lg', 'setpc 0 fd 10'],
    ['x.lgo', 'setpc "white fd 10'],
    ['x.lg', 'fd 5 fd 5 pe bk 10'],
    ['x.lg', 'px fd 5 bk 5'],
    ['x.turtle', 'pencolor 255, 255, 254\nforward 10'],
  ])('refuses %s, in which no line can be seen: %j', async (file, text) => {
    await expect(decodeTurtle(Buffer.from(text), file)).rejects.toThrow('no line can be seen');
  });

  it('makes a picture of a foreign program, and none of a picture', async () => {
    const picture = (await foreignPicture(Buffer.from('fd 10 rt 90 fd 10'), 'x'))!;
    expect(imageFormatOf(picture)).toBe('PNG');
    expect(await foreignPicture(picture, 'x')).toBeUndefined();
    await expect(foreignPicture(Buffer.from('fd 10 rt'), 'x')).rejects.toThrow('x:1:7: rt needs more inputs');
  });
});
