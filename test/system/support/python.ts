import { type Drawing, inFolder, runProgram } from './programs.js';

/** Debian's own, which has Tk. Another Python may come first on the PATH. */
const PYTHON = '/usr/bin/python3';

// Where the script would wait for its window to be closed, this reads back what is on Tk's canvas.
const READER = `import json, runpy, turtle

def report(screen):
    canvas = screen.getcanvas()
    def colour(name):
        red, green, blue = (level >> 8 for level in canvas.winfo_rgb(name))
        return red << 16 | green << 8 | blue
    lines, width = [], 0
    for item in canvas.find_all():
        if canvas.type(item) != 'line' or not canvas.itemcget(item, 'fill'):
            continue
        points = canvas.coords(item)
        width = float(canvas.itemcget(item, 'width'))
        for at in range(0, len(points) - 2, 2):
            line = dict(zip(['x0', 'y0', 'x1', 'y1'], points[at:at + 4]))
            lines.append({**line, 'colour': colour(canvas.itemcget(item, 'fill'))})
    print(json.dumps({'lines': lines, 'background': colour(canvas.cget('bg')), 'lineWidth': width}))

turtle.TurtleScreenBase.mainloop = report
runpy.run_path('script.py', run_name='__main__')
`;

/** Runs a script for Python's turtle module. The origin is the window's centre. */
export function runInPython(script: string): Promise<Drawing> {
  return inFolder({ 'script.py': script, 'reader.py': READER }, async (folder) => {
    const { stdout } = await runProgram(['xvfb-run', '--auto-servernum', PYTHON, 'reader.py'], folder);
    return JSON.parse(stdout);
  });
}
