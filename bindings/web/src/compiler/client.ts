// The page's interface to the compiler. Requests run in a web worker, one at a time and the most urgent first.
//
// A running request cannot be told to stop. So to cancel one, the worker is terminated and a new one is started.

import { type Call, decode, instantiate, type Reply, type Request } from "./module";
import type { Action, Actions, Menus } from "./types";

/** A request may run this long before it is cancelled or preempted, since most end sooner than a new worker starts. */
const GRACE_PERIOD_MS = 150;
/** After a request that took this long the worker is replaced, since WebAssembly memory never shrinks. */
const LONG_REQUEST_MS = 2000;
/** Longer text gets no syntax highlighting, because highlighting runs on the main thread and would block the page. */
const MAX_HIGHLIGHTED_LENGTH = 60_000;

/** A request that is waiting or running. */
interface Job {
  request: Request;
  /** Aborts when the caller no longer wants the reply. */
  signal: AbortSignal | undefined;
  /** Hands the encoded reply to the caller. `null` means that the compiler crashed. */
  settle: (reply: Uint8Array<ArrayBuffer> | null) => void;
}

/** The WebAssembly compiler, with one instance in a worker and one on the main thread for quick requests. */
export class Compiler {
  /** The choices for each option, which the page's menus list. */
  readonly menus: Menus;
  private worker: Worker;
  /** Sorted by priority, highest first. */
  private waiting: Job[] = [];
  private running: { job: Job; startedAt: number } | undefined;

  static async start(module: WebAssembly.Module, workerSource: string): Promise<Compiler> {
    const workerUrl = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
    return new Compiler(module, workerUrl, await instantiate(module));
  }

  private constructor(
    private readonly module: WebAssembly.Module,
    private readonly workerUrl: string,
    private readonly callOnMainThread: Call,
  ) {
    this.menus = decode<"menus">(callOnMainThread({ action: "menus" })).value as Menus;
    this.worker = this.spawnWorker();
  }

  /**
   * The ranges to colour in a spec. It runs synchronously, so that colours never lag behind typing, and takes time
   * linear in the text.
   */
  highlight(input: string): Actions["highlight"] {
    if (input.length > MAX_HIGHLIGHTED_LENGTH) return [];
    return decode<"highlight">(this.callOnMainThread({ action: "highlight", input })).value ?? [];
  }

  /** Queues a request for the worker. If `signal` aborts, the request is cancelled and the promise never settles. */
  call<A extends Action>(request: Request<A>, signal?: AbortSignal): Promise<Reply<A>> {
    return new Promise((resolve) => {
      const job: Job = {
        request,
        signal,
        settle(bytes) {
          if (!signal?.aborted) resolve(bytes ? decode(bytes) : crashReply());
        },
      };
      signal?.addEventListener("abort", () => {
        this.waiting = this.waiting.filter((other) => other !== job);
        this.scheduleInterrupt();
      });
      this.enqueue(job);
      this.scheduleInterrupt();
      this.startNextJob();
    });
  }

  private spawnWorker(): Worker {
    const worker = new Worker(this.workerUrl);
    worker.postMessage(this.module);
    worker.onmessage = ({ data }: MessageEvent<Uint8Array<ArrayBuffer> | null>) => {
      if (worker !== this.worker || !this.running) return;
      const { job, startedAt } = this.running;
      this.running = undefined;
      if (!data || performance.now() - startedAt > LONG_REQUEST_MS) this.replaceWorker();
      this.startNextJob();
      job.settle(data);
    };
    return worker;
  }

  private replaceWorker() {
    this.worker.terminate();
    this.worker = this.spawnWorker();
  }

  /** Sends the first waiting job to the worker, unless a job is running. */
  private startNextJob() {
    const job = this.running ? undefined : this.waiting.shift();
    if (!job) return;
    this.running = { job, startedAt: performance.now() };
    this.worker.postMessage(job.request);
  }

  private enqueue(job: Job) {
    this.waiting = [...this.waiting, job].sort((a, b) => priority(b) - priority(a));
  }

  /**
   * At the end of the running job's grace period, stops it if it has been aborted or a job of higher priority is
   * waiting. In the second case it goes back into the queue, to start again later.
   */
  private scheduleInterrupt() {
    const { running } = this;
    if (!running) return;
    const stop = () => {
      const [{ job }, [next]] = [running, this.waiting];
      if (this.running !== running) return;
      if (!job.signal?.aborted) {
        if (!next || priority(next) <= priority(job)) return;
        this.enqueue(job);
      }
      this.running = undefined;
      this.replaceWorker();
      this.startNextJob();
    };
    setTimeout(stop, running.startedAt + GRACE_PERIOD_MS - performance.now());
  }
}

/** Direct responses to typing or a click come first, and the state counts on the stages' tabs last. */
function priority({ request: { action } }: Job): number {
  return action === "size" ? 0 : ["check", "format", "grade", "open", "exercise"].includes(action) ? 2 : 1;
}

/** The reply for a request during which the WebAssembly module trapped. */
function crashReply<A extends Action>(): Reply<A> {
  const message = "the compiler stopped, most likely for lack of memory";
  const help = "lower the limit under `Options`, or use the command line";
  return {
    value: null,
    problems: [{ severity: "error", code: "trapped", message, help, file: null, spans: [] }],
    attachments: new Uint8Array(),
  };
}
