const UNSHARDED_SIZE = 1 << 14;
const SHARD_BITS = 8;

/** A `Map` that grows copies all its entries at once, which for millions is too long a step. */
export class ShardedMap<Key extends number | { readonly hash: number }, Value> {
  private readonly first = new Map<Key, Value>();
  private shards?: Map<Key, Value>[];

  get(key: Key): Value | undefined {
    return this.shards?.[shardOf(key)]?.get(key) ?? this.first.get(key);
  }

  set(key: Key, value: Value): void {
    if (this.first.size < UNSHARDED_SIZE) this.first.set(key, value);
    else ((this.shards ??= [])[shardOf(key)] ??= new Map()).set(key, value);
  }
}

/** Addresses are evenly spaced, so they are scrambled first. */
const shardOf = (key: number | { readonly hash: number }): number =>
  Math.imul(typeof key === 'number' ? key : key.hash, 0x9e3779b1) >>> (32 - SHARD_BITS);
