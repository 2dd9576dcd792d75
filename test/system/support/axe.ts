import axe from 'axe-core';
import type { Page } from 'playwright-core';

/** Everything that axe-core objects to on the page as it stands, however minor, in the light theme and in the dark. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const faults: string[] = [];
  // Only colours differ between the themes.
  const passes = { dark: { runOnly: ['color-contrast', 'link-in-text-block'] }, light: {} };
  for (const [colorScheme, options] of Object.entries(passes)) {
    await page.emulateMedia({ colorScheme: colorScheme as keyof typeof passes });
    const violations = await page.evaluate(
      async (options) => (await (window as unknown as { axe: typeof axe }).axe.run(options)).violations,
      { ...options, resultTypes: ['violations'] } as axe.RunOptions,
    );
    faults.push(...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${colorScheme}, ${id}: ${html}`)));
  }
  return faults;
}
