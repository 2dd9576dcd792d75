/** Our readers against the real KTurtle and UCBLogo. */
import { describe, expect, it } from 'vitest';
import { LOGO_KOCH, runAs } from '../support/imports.js';
import { expectSameLines } from '../support/plain-turtle.js';
import { runInKTurtle } from './support/kturtle.js';
import { runInUcbLogo } from './support/ucblogo.js';

const KTURTLE_SCRIPTS = {
  'a Koch curve': `
    learn koch $side, $depth {
      if $depth == 0 {
        forward $side
      } else {
        koch $side / 3, $depth - 1
        turnleft 60
        koch $side / 3, $depth - 1
        turnright 120
        koch $side / 3, $depth - 1
        turnleft 60
        koch $side / 3, $depth - 1
      }
    }
    go 50, 250
    direction 90
    koch 300, 3`,
  'a tree': `
    learn branch $length {
      if $length > 12 {
        pencolor 100, 200 - (round $length), 0
        fw $length
        tl 25
        branch $length * 0.7
        tr 55
        branch $length * 0.6
        tl 30
        pu
        bw $length
        pd
      }
    }
    goy 380
    branch 100`,
  'a spiral with for': `
    reset
    canvascolor 0, 0, 40
    for $i = 2 to 120 step 1.5 {
      pencolor (round $i * 2), 80, 255 - (mod $i, 50)
      forward $i
      turnright 89
    }`,
  'a flag with go': `
    canvassize 300, 200
    $stripe = 0
    while $stripe < 3 {
      pencolor 100 * $stripe, 0, 200
      for $row = 0 to 9 {
        go 30, 40 + $stripe * 40 + $row * 4
        dir 90
        forward 240
      }
      $stripe = $stripe + 1
    }
    center
    gox 30
    backward 12`,
  'commands that return values': `
    learn fib $n {
      if $n < 2 { return $n }
      $a = fib $n - 1
      $b = fib $n - 2
      return $a + $b
    }
    learn diagonal $a, $b {
      return sqrt ($a * $a) + ($b * $b)
    }
    for $k = 1 to 7 {
      forward diagonal (fib $k), 10
      turnleft arctan $k
    }`,
  'the corners of the language': `
    $size = 10
    learn grow $size {
      $size = $size + 5
      forward $size
    }
    grow 2
    forward $size
    forward 2 * 3 ^ 2
    forward 2 ^ 3 ^ 2
    forward sin(30) * 100
    repeat 2.5 { tr 20 fw 9 }
    if false and false or true { fw 33 }
    $last = 6
    for $i = 1 to $last {
      $last = 3
      tl 10 fw $i
    }
    fw $i
    repeat 9 {
      fw 4
      break
    }`,
};

const LOGO_SCRIPTS = {
  'a snowflake': `${LOGO_KOCH}\nsetpc 7 repeat 3 [koch 3 200 rt 120]`,
  'a tree': `
to tree :length
  if :length < 8 [stop]
  setpc 1 + remainder int :length 15
  fd :length lt 27 tree :length * 0.7 rt 61 tree :length * 0.6 lt 34
  pu bk :length pd
end
tree 80`,
  'a Hilbert curve': `
to hilbert :level :turn
  if :level = 0 [stop]
  rt :turn hilbert :level - 1 (-:turn) fd 9 lt :turn hilbert :level - 1 :turn fd 9
  hilbert :level - 1 :turn lt :turn fd 9 hilbert :level - 1 minus :turn rt :turn
end
setpc [20 40 100] hilbert 4 90`,
  'a dragon, with values and coordinates': `
to side :n
  output ifelse :n < 1 [120] [(side :n - 1) / sqrt 2]
end
to dragon :n :sign
  ifelse :n = 0 [fd :step] [dragon :n - 1 1 rt 90 * :sign dragon :n - 1 -1]
end
make "step side 7
setpc 4 dragon 7 1
home
for [i 1 5] [setxy :i * 9 -7 * :i seth towards [10 80] fd repcount + 20]
foreach [10 20] [lt ? fd ?]
repeat 15 [setpc repcount fd 5 rt 9]`,
  'the rest of the manual': `
to stroke :length [:turn :length / 2]
  fd :length rt :turn
end
setpc 21
make "lengths {20 35 15}@0
repeat 5 [stroke item (bitand repcount 2) :lengths]
(stroke ashift 5 2 100)
define "hook [[side] [fd :side lt 50] [fd :side / 2]]
foreach map [? * 7 + #] filter [? > 1] [1 2 3] "hook
hook reduce "sum rseq 2 8 4
hook cascade 3 [? * 2] 3
catch "out [forever [stroke 9 if repcount > 2 [throw "out]]]
make "stack [] push "stack pos
do.while [stroke 11] [heading < 90]
setpc pc + 1
setpos pop "stack
case 2 [[[1] hook 5] [else hook 15]]
setpc 2 stroke 12`,
};

describe('the real KTurtle', () => {
  it.each(Object.entries(KTURTLE_SCRIPTS))('draws the same lines for %s', async (_, body) => {
    const script = `kturtle-script-v1.0\n${body}`;
    const [ours, theirs] = [await runAs('kturtle', script), await runInKTurtle(script)];
    expect(theirs.lines.length).toBeGreaterThan(5);
    expectSameLines(ours.list, theirs.lines, 0.01);
    expect(ours.background).toBe(theirs.background);
  });
});

describe('UCBLogo', () => {
  it.each(Object.entries(LOGO_SCRIPTS))('draws the same lines for %s', async (_, script) => {
    const [ours, theirs] = [await runAs('logo', script), await runInUcbLogo(script)];
    expect(theirs.lines.length).toBeGreaterThan(5);
    expectSameLines(ours.list, theirs.lines, 0.01);
    expect(ours.background).toBe(theirs.background);
  });
});
