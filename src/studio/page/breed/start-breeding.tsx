/** The buttons that make a population and go to it, without asking anything. */
import type { VNode } from 'preact';
import { type Choices, type Draft, type PoolView } from '../../protocol.js';
import { WorkButton } from '../parts/work-button.js';
import { apiPath, call } from '../state/api.js';
import { go } from '../state/route.js';
import { draftOf } from '../state/transfers.js';

async function startPopulation(population: { background?: string }, ancestor?: Draft): Promise<void> {
  const request = { population, ancestor: ancestor && draftOf(ancestor) };
  go('breed', (await call<PoolView>('POST', apiPath('pools'), request)).name);
}

export function breedFrom(ancestor: Draft): Promise<void> {
  return startPopulation({}, ancestor);
}

async function startOnPaper(): Promise<void> {
  const { lightPaper } = await call<Choices>('GET', apiPath('choices'));
  return startPopulation({ background: lightPaper });
}

export function StartBreeding(): VNode {
  return (
    <>
      <WorkButton isPrimary work={() => startPopulation({})}>
        Start breeding
      </WorkButton>
      <WorkButton work={startOnPaper}>Start with ink on paper</WorkButton>
    </>
  );
}
