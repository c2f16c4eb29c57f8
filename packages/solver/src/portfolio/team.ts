import type { Findings, Known } from './findings.js';

/** One thread's place among those that work on the same piece. Plain data. */
export interface Seat {
  /** Of the BroadcastChannel on which they meet. */
  readonly channel: string;
  readonly index: number;
  readonly teamSize: number;
}

/** A thread that has just joined has missed all earlier news. */
type News = Partial<Known> | 'joined';

/**
 * How many times a method's work counts on a thread that it was not dealt to. It is finite so that no thread idles,
 * and so that each can finish alone where news does not get through, as between processes.
 */
const HANDICAP_ELSEWHERE = 64;

/**
 * Runs methods side by side with other threads on one piece. Each thread has a copy of the findings, and tells the
 * others what is new in it. News arrives between steps, when `Run.proceed` lets the event loop turn.
 */
export class TeamMember {
  private readonly channel: BroadcastChannel;
  /** What the others know. */
  private told: Partial<Known>;
  private workSinceNews = 0;

  constructor(
    readonly findings: Findings,
    private readonly seat: Seat,
  ) {
    this.told = findings.known;
    this.channel = new BroadcastChannel(seat.channel);
    this.channel.onmessage = ({ data }: MessageEvent<News>) => this.hear(data);
    this.channel.postMessage('joined');
  }

  /** Each thread needs the start that the first method gives. The others are dealt to the threads in turn. */
  readonly handicapOf = (place: number): number =>
    place === 0 || place % this.seat.teamSize === this.seat.index ? 1 : HANDICAP_ELSEWHERE;

  /** News costs a pass for each solution, so it waits until as much work would lie between it and the last. */
  beforeStep(work: number): void {
    const { count, callWork } = this.findings.piece;
    if ((this.workSinceNews += work) >= count * callWork) this.tell();
  }

  leave(): void {
    this.channel.close();
  }

  private tell(): void {
    const { known } = this.findings;
    const news = Object.entries(known).filter(([key, value]) => value !== this.told[key as keyof Known]);
    if (news.length === 0) return;
    this.channel.postMessage(Object.fromEntries(news));
    this.told = known;
    this.workSinceNews = 0;
  }

  private hear(news: News): void {
    if (news === 'joined') this.told = {};
    this.tell();
    if (news !== 'joined') this.findings.takeIn(news);
    // Nothing of its own was left untold, so the others can work out all that has changed.
    this.told = this.findings.known;
  }
}
