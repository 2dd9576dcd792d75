import { describe, expect, it } from 'vitest';
import { printedBy, runAs, sketchOf } from '../../support/imports.js';

const WHERE = 'PRINT (LIST XCOR YCOR ZCOR)';

describe('Logo', () => {
  it.each([
    ['arithmetic in order', 'print 2+3*4 print (2+3)*4 print 10-2-3 print 7/2 print 1e2', '14|20|5|3.5|100'],
    ['a minus as a sign', 'make "a 5 print (list 1 -2 3 - 1 :a-1 -:a 2*-3)', '1 -2 2 4 -5 -6'],
    [
      'prefix arithmetic',
      'print (sum 1 2 3) * 2 print remainder -7 3 print modulo -7 3 print (arctan 0 1)',
      '12|-1|2|90',
    ],
    [
      'IF, with one list or two',
      'if 1 < 2 [print 1] if 1 > 2 [print 2] [print 3] ifelse "a = "A [print 4] [print 5]',
      '1|3|4',
    ],
    ['IFELSE as a value', 'print 1 + ifelse and 1 < 2 not 2 < 1 [10] [20]', '11'],
    ['OUTPUT', 'to fib :n\nif :n < 2 [output :n]\noutput (fib :n-1) + fib :n-2\nend\nprint fib 10', '55'],
    [
      'STOP inside a loop',
      'TO Once\nREPEAT 3 [PRINT REPCOUNT IF REPCOUNT = 2 [STOP]]\nEND\nonce print repcount',
      '1|2|-1',
    ],
    [
      'the callers’ variables',
      'to a :x\nb\nend\nto b\nprint :x local "x make "x 3\nend\nmake "x 1 a 2 print :x',
      '2|1',
    ],
    ['nested counts', 'repeat 2 [repeat 2 [print repcount] print repcount]', '1|2|1|1|2|2'],
    ['FOR', 'make "n 2 for [i 1 :n+1] [print :i] for [i 0.3 0 -0.1] [print round :i * 10]', '1|2|3|3|2|1|0'],
    ['WHILE and FOREACH', 'make "n 0 while [:n < 2] [make "n :n + 1 print :n] foreach [a b] [print ?]', '1|2|a|b'],
    [
      'words and lists',
      'show se bf [1 2] lput 4 [3] print word first "abc last "xyz print item 2 [a [b c]]',
      '[2 3 4]|az|b c',
    ],
    ['a list that is run', 'make "twice [print 1] run se :twice :twice', '1|1'],
    ['a joined line that ends in blanks', 'print sum 1 ~ \t\n2', '3'],
    ['comments and joined lines', 'print ~\n1 ; print 2\n// print 3\nprint "|a b|', '1|a b'],
    ['optional inputs', 'to f :a [:b :a*2] [:c]\nshow (list :a :b :c)\nend\nf 1 (f 1 5 6 7)', '[1 2 []]|[1 5 [6 7]]'],
    ['inputs without colons', 'to f a b\nprint a + :b\nend\nf 1 2', '3'],
    ['a procedure on one line', 'to f :a print :a end to g print 2 end f 1 g', '1|2'],
    ['each definition from where it stands', 'to f\npr 1\nend\nf\nto f :a\npr :a\nend\nf 2', '1|2'],
    ['DEFINE and COPYDEF', 'define "f [[a] [pr :a] [pr 2]] f 1 copydef "say "print say 3', '1|2|3'],
    ['code whose mistake is never reached', 'to f\npr 1\nstop\nnonsense\nend\nf', '1'],
    ['arrays', 'make "a {5 6}@0 setitem 1 :a 7 show :a pr item 0 :a show mdarray [1 2]', '{5 7}|5|{{[] []}}'],
    ['bits', 'pr (list bitand 6 3 bitor 6 3 bitxor 6 3 ashift -8 -1 lshift 1 4)', '2 7 5 -4 16'],
    ['powers and logarithms that are whole', 'pr (list int power 9 0.5 int log10 1000 power -2 3)', '3 3 -8'],
    [
      'templates',
      'show (map [?1 * ?2 + #] [1 2] [3 4]) show filter [[x] :x > 1] [1 2] pr reduce "word [a b] pr apply [[x] [op :x]] [4]',
      '[4 10]|[2]|ab|4',
    ],
    ['CASCADE and CROSSMAP', 'pr cascade 4 [# * ?] 1 pr crossmap "word [[a b] [1 2]]', '24|a1 a2 b1 b2'],
    ['CASE and COND', 'pr case 2 [[[1] "a] [[2 3] "b]] cond [[[1 > 2] pr 1] [else pr 2]]', 'b|2'],
    ['CATCH', 'pr catch "x [(throw "x 5) pr 0] catch "error [pr 1/0] pr last error', '5|division by zero'],
    ['DO.WHILE', 'do.while [pr 1] [1 > 2] dotimes [i 2] [pr :i]', '1|1|2'],
    ['stacks and properties', 'make "s [] push "s 1 push "s 2 pr pop "s pprop "p "k 3 pr gprop "p "k', '2|3'],
    ['a macro', '.macro twice :c\nop se :c :c\nend\ntwice [pr 1]', '1|1'],
    ['the backquote', 'make "a [1 2] show `[x ,:a [,@[bf :a]]]', '[x [1 2] [2]]'],
    ['colour numbers', 'setpc 3 setpc pc + 1 pr pc show palette 20', '4|[100 0 0]'],
    ['a deep recursion', 'to sink :n\nif :n > 0 [sink :n - 1]\nend\nsink 20000 print "up', 'up'],
  ])('runs %s', async (_, text, printed) => {
    expect(await printedBy('logo', text)).toBe(printed);
  });

  it.each([
    ['fd 10\n rihgt 90', '2:2: rihgt is not a command of Logo or of this program'],
    ['repeat 4 [fd 10', '1:10: this "[" is never closed'],
    ['fd 10]', '1:6: this "]" closes nothing'],
    ['to square\nfd 1', '1:1: TO square has no END'],
    ['repeat 2 [\n  fd :side]', '2:6: :side has no value yet'],
    ['repeat 2 [fd]', '1:11: fd needs more inputs'],
    ['fd rt 90', '1:4: expected a value, but rt gives none'],
    ['fd 10 20', '1:7: expected a command, but found 20'],
    ['load "shapes', '1:1: LOAD needs other files'],
    ['if 1 < 2 [fd 10 20 rt 5]', '1:17: expected a command, but found 20'],
    ['setpos [1]', '1:1: expected [x y] or [x y z], but got [1]'],
  ])('places the mistake in %j', async (text, message) => {
    await expect(runAs('logo', text)).rejects.toThrow(`f:${message}`);
  });

  it('has UCBLogo’s colours, and is black on white only if it names none', async () => {
    const coloured = await runAs('logo', 'fd 1 setpc [100 50 0] fd 1 setpc 14 fd 1 pe fd 1 ppt fd 1');
    expect(coloured.list.map(({ colour }) => colour)).toEqual([0xffffff, 0xff8000, 0xffa300, 0, 0xffa300]);
    expect(coloured.background).toBe(0);
    expect(await runAs('logo', 'fd 1')).toMatchObject({ list: [{ colour: 0 }], background: 0xffffff });
  });

  it('says when the guess between UCBLogo and VRMath mattered', async () => {
    const warningsOf = async (text: string) => (await runAs('logo', text, { language: undefined })).warnings;
    expect(await warningsOf('rt 90 fd 1 home')).toEqual([expect.stringMatching(/as UCBLogo, where HOME .* vrmath$/)]);
    expect(await warningsOf('cs fd 1 home')).toEqual([]);
    expect(await warningsOf('window rt 90 fd 1 home')).toEqual([]);
  });
});

describe('VRMath', () => {
  it.each([
    ['FORWARD FD', 'JUMPFORWARD JUMPFORTH JF', '2', '0 2 0'],
    ['BACK BACKWARD BK', 'JUMPBACK JUMPBACKWARD JB', '2', '0 -2 0'],
    ['EAST', 'JUMPEAST JE', '2', '2 0 0'],
    ['WEST', 'JUMPWEST JW', '2', '-2 0 0'],
    ['NORTH', 'JUMPNORTH JN', '2', '0 2 0'],
    ['SOUTH', 'JUMPSOUTH JS', '2', '0 -2 0'],
    ['UP', 'JUMPUP JU', '2', '0 0 2'],
    ['DOWN DN', 'JUMPDOWN JD', '2', '0 0 -2'],
    ['SETPOS', 'JUMPPOS JPOS JP', '[1 -2 3]', '1 -2 3'],
    ['SETX', 'JUMPX JX', '2', '2 0 0'],
    ['SETY', 'JUMPY JY', '2', '0 2 0'],
    ['SETZ', 'JUMPZ JZ', '2', '0 0 2'],
    ['SETXYZ', 'JUMPXYZ JXYZ', '1 -2 3', '1 -2 3'],
  ])('draws with %s, and jumps with %s', async (moves, jumps, inputs, place) => {
    for (const name of `${moves} ${jumps}`.split(' ')) {
      const { printed, list } = await runAs('vrmath', `${name} ${inputs} ${WHERE}`);
      expect([name, printed[0], list.length]).toEqual([name, place, name.startsWith('J') ? 0 : 1]);
    }
  });

  it.each([
    ['RIGHT 90', 'RT 450', '1 0 0'],
    ['LEFT 90', 'LT -270', '-1 0 0'],
    ['ROLLUP 90', 'RU 90', '0 0 1'],
    ['ROLLDOWN 90', 'RD 90', '0 0 -1'],
    ['TILTRIGHT 90 RIGHT 90', 'TR 90 RT 90', '0 0 -1'],
    ['TILTLEFT 90 ROLLUP 90', 'TL 90 RU 90', '-1 0 0'],
  ])('turns by %s', async (full, short, place) => {
    expect(await printedBy('vrmath', `${full} FD 1 ${WHERE}`)).toBe(place);
    expect(await printedBy('vrmath', `${short} FD 1 ${WHERE}`)).toBe(place);
  });

  it.each([
    ['RT 30 EAST 3 NORTH 4 SHOW POS PRINT HEADING', '[3 4]|30'],
    ['PRINT DISTANCETOXY 3 4 PRINT DISTANCETO [-3 4] PRINT TOWARDSXY 1 0 PRINT TOWARDS [-1 1]', '5|5|90|315'],
    ['RU 40 SETHEADING 270 FD 1 HOME PRINT HEADING SHOW POS', '270|[0 0]'],
    ['CM FD 150 PRINT YCOR METER PRINT YCOR', '150|1.5'],
    [
      'SETPC "Orange SHOW GETPC SETPC 1000 0 500 SHOW GETPENCOLOR SETBG 6 SHOW GETBG',
      '[255 200 0]|[255 0 128]|[255 255 0]',
    ],
    ['MAKE "r 1000 SETPC :r (0) 0 SETBACKGROUND [1 2 3] SHOW GETPC SHOW GETBACKGROUND', '[255 0 0]|[1 2 3]'],
    ['SETPALETTE "sea [0 9 99] SETPC "sea SHOW GETPC UNSETPALETTE "sea PRINT PALETTE? "sea', '[0 9 99]|false'],
    ['UNSETPALETTE "red SHOW PALETTE "red RESETPALETTE SHOW PALETTE "red PRINT PALETTEP 7', '[]|[255 0 0]|true'],
  ])('answers %s', async (text, printed) => {
    expect(await printedBy('vrmath', text)).toBe(printed);
  });

  it.each([
    ['FD 1 EAST 5 PE WEST 2', '0,0>0,-1 0,-1>-2,-1'],
    ['FD 1 PENUP FD 1 PENERASE PENDOWN FD 1', '0,0>0,-1 0,-2>0,-3'],
    ['FD 1 CLEAN ST HT FD 1', '0,-1>0,-2'],
    ['FD 1 CS FD 1', '0,0>0,-1'],
    ['EAST 4 UP 3 NORTH 1', '0,0>4,0 4,0>4,-3'],
    ['UP 3 NORTH 4 EAST 1', '0,0>0,-3 0,-3>4,-3'],
  ])('draws %s on its largest plane', async (text, lines) => {
    expect(await sketchOf('vrmath', text)).toBe(lines);
  });

  it('projects on the plane that is asked for', async () => {
    expect(await sketchOf('vrmath', 'EAST 4 UP 3 NORTH 1', { plane: 'xy' })).toBe('0,0>4,0 4,0>4,-1');
  });

  it('warns once of solids and labels', async () => {
    const { warnings } = await runAs('vrmath', 'BOX CUBE BALL SPHERE CONE CAN CYLINDER LABEL "Hi LABEL [to the end!]');
    expect(warnings).toEqual(['f: left out what a line drawing cannot hold: solids, labels']);
  });

  it.each(['SETPC [256 0 0]', 'SETPC [1 2]', 'SETPC "mauve', 'SETPALETTE [a] [1 2 3]'])('refuses %s', async (text) => {
    await expect(runAs('vrmath', text)).rejects.toThrow(/^f:1:1: expected/);
  });
});
