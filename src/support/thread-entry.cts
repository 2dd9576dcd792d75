/**
 * What a pool's thread loads first. Piscina would `require` the thread's ES module, and Node aborts the whole process
 * if a thread is ended in the middle of that. So this file is CommonJS, and imports the module instead.
 */
type Handler = (task: unknown) => unknown;

async function load(): Promise<Handler> {
  const url = (await import('node:worker_threads')).workerData as string;
  try {
    return ((await import(url)) as { default: Handler }).default;
  } catch (error) {
    // Piscina would hide the cause, so each task gives it.
    return (): never => {
      throw error;
    };
  }
}

// Piscina waits for the promise before it sends a task.
export = { handler: load() };
