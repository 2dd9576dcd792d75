import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';

export const PASSWORD = 'a-password-for-tests';

/** A Redis server of our own on a free loopback port, which keeps nothing on disk. */
export class RedisServer {
  private child: ChildProcess | undefined;

  private constructor(
    readonly port: number,
    private readonly words: string[],
  ) {}

  /** `flagsFor` gives more of the server's flags, which may override the usual ones. */
  static async start(flagsFor: (port: number) => string[] = () => []): Promise<RedisServer> {
    const probe = createServer().listen(0, '127.0.0.1');
    await once(probe, 'listening');
    const { port } = probe.address() as AddressInfo;
    const server = new RedisServer(port, flagsFor(port));
    await once(probe.close(), 'close');
    await server.launch();
    return server;
  }

  get url(): string {
    return `redis://:${PASSWORD}@127.0.0.1:${this.port}`;
  }

  launch(): Promise<void> {
    const words = ['--port', `${this.port}`, '--bind', '127.0.0.1', '--save', '', '--requirepass', PASSWORD];
    const child = (this.child = spawn('redis-server', [...words, ...this.words], { cwd: tmpdir() }));
    return new Promise((resolve, reject) => {
      child.stdout.on('data', (text) => String(text).includes('Ready to accept') && resolve());
      child.on('error', reject).on('exit', () => reject(new Error('redis-server has ended')));
    });
  }

  async kill(): Promise<void> {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
    this.child = undefined;
  }
}
