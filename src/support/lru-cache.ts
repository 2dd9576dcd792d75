/** A least-recently-used cache of values that are made asynchronously. A failure is not remembered. */
export class LruCache<T> {
  private readonly values = new Map<string, Promise<T>>();

  constructor(private readonly capacity: number) {}

  get(key: string, make: () => Promise<T>): Promise<T> {
    const value = this.values.get(key) ?? make();
    this.values.delete(key);
    this.values.set(key, value);
    for (const oldest of this.values.keys()) if (this.values.size > this.capacity) this.values.delete(oldest);
    return value.catch((error: unknown): never => {
      this.values.delete(key);
      throw error;
    });
  }
}
