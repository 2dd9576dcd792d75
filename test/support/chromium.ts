import { type Browser, chromium } from 'playwright-core';

/** Debian's Chromium, or the one that CHROMIUM names, with all that would reach the internet switched off. */
export function launchChromium(): Promise<Browser> {
  const flags = 'headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update';
  const args = [...flags.split(' '), 'disable-sync', ...(process.getuid?.() === 0 ? ['no-sandbox'] : [])];
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
    args: args.map((flag) => `--${flag}`),
  });
}
