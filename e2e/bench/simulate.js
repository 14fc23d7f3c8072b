// Runs ahead of the page, and makes it see a core for each worker on a machine that has fewer.
//
// The workers take turns, so each request is timed alone. Each has a clock of its own, as if it had run beside the
// others. Replies reach the page in the order of those clocks, so it schedules just as it would on that many cores.
// The page's handling of a reply takes its measured time too; its drawing takes none.

{
  const simulation = { now: 0 }; // the page's clock, in milliseconds
  globalThis.simulation = simulation;
  /** @type {Set<SimulatedWorker>} */
  const workers = new Set();
  let measuring = false;
  /** @type {number | undefined} the real time at which the page began to handle a reply */
  let handlingSince;
  const pageClock = () => simulation.now + (handlingSince === undefined ? 0 : performance.now() - handlingSince);

  class SimulatedWorker extends Worker {
    /** @type {{ message: Uint8Array, posted: number }[]} */
    queue = [];
    /** @type {MessageEvent | undefined} one that is held back until the time in clock */
    reply;
    clock = 0;

    /** @param {string} url */
    constructor(url) {
      super(url);
      workers.add(this);
    }

    /** @param {(event: MessageEvent) => void} handler */
    set onmessage(handler) {
      this.handler = handler;
    }

    /** @param {unknown} message the first sets the worker up, and has no reply */
    postMessage(message) {
      if (message instanceof Uint8Array) {
        this.queue.push({ message, posted: pageClock() });
        queueMicrotask(advance);
      } else {
        super.postMessage(message);
      }
    }

    measureNext() {
      const { message, posted } = this.queue.shift();
      const began = performance.now();
      measuring = true;
      const receive = (event) => {
        const took = performance.now() - began;
        this.clock = Math.max(this.clock, posted) + took;
        this.reply = event;
        measuring = false;
        advance();
      };
      this.addEventListener("message", receive, { once: true });
      super.postMessage(message, [message.buffer]);
    }

    deliver() {
      const reply = this.reply;
      this.reply = undefined;
      simulation.now = Math.max(simulation.now, this.clock);
      handlingSince = performance.now();
      this.handler(reply);
      simulation.now = pageClock();
      handlingSince = undefined;
    }
  }

  // The earliest reply is known only once every worker that has work has been timed.
  const advance = () => {
    while (!measuring) {
      const untimed = [...workers].find((worker) => !worker.reply && worker.queue.length > 0);
      const [earliest] = [...workers].filter((worker) => worker.reply).sort((a, b) => a.clock - b.clock);
      if (untimed) {
        untimed.measureNext();
      } else if (earliest) {
        earliest.deliver();
      } else {
        return;
      }
    }
  };

  globalThis.Worker = SimulatedWorker;
}
