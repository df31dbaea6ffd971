import type * as Phaser from 'phaser';
import { namesakeCounter } from '../../format/namesakes.js';
import { ARRIVAL_NAMES } from '../../format/stored-names.js';
import { prototypeOf } from '../hooks.js';
import type { GameIntercept } from './intercept.js';

type Video = Phaser.GameObjects.Video;
type Data = [video: string, event: string, width: number, height: number];

/** The events that come when the browser pleases. */
const TIMED =
  /^(complete|created|error|locked|loop|metadata|play|playing|seeked|seeking|stalled|textureready|unlocked|unsupported)$/;
const QUESTIONS = { getCurrentTime: 0, getDuration: 1, getProgress: 0, isPlaying: false, isPaused: false };

/** A video's events and what the game asks about it are recorded, as a sound's are. In playback it is only a picture. */
export const video: GameIntercept = (session, patches) => {
  const prototype = prototypeOf('GameObjects.Video') as Video | undefined;
  const emit = prototype?.emit;
  const names = new WeakMap<Video, string>();
  const videos = new Map<string, Video>();
  const countOf = namesakeCounter();

  const send = session.events.channel<Data, unknown[]>('video', {
    deliver([name, event, width, height], details) {
      const video = videos.get(name);
      if (!video || !TIMED.test(event)) return;
      // Whichever event this is, as some come only on a slow network.
      for (const heard of video.eventNames().map(String))
        if (TIMED.test(heard)) session.reads.claim('sound', `${heard} of video ${name}`);
      if (session.isPlaying && event === 'created' && !video.videoTexture)
        video.setSize(width, height).updateDisplayOrigin();
      if (session.isPlaying && event === 'complete') session.withRealPage(() => video.stop(false));
      const fallback = event === 'created' ? [width, height] : [event === 'textureready' ? video.texture : {}];
      emit?.call(video, event, ...(details ?? [video, ...fallback]));
    },
  });

  patches.wrap(prototype, 'loadHandler', (proceed, _args, video) => {
    if (session.isInGame && !names.has(video)) {
      const name = ARRIVAL_NAMES.video(video.cacheKey, countOf(video.cacheKey));
      names.set(video, name);
      videos.set(
        name,
        video.once('destroy', () => videos.delete(name)),
      );
    }
    return proceed();
  });
  patches.wrap(prototype, 'emit', (proceed, [event, ...details]: [string, ...unknown[]], video) => {
    const name = names.get(video);
    return name && TIMED.test(event) ? send([name, event, video.width, video.height], details) : proceed();
  });
  for (const [name, fallback] of Object.entries(QUESTIONS))
    patches.wrap(prototype, name, (proceed) =>
      session.isPhaserCode
        ? proceed()
        : session.reads.value('sound', `video.${name}`, proceed as () => typeof fallback, fallback),
    );
  for (const name of ['play', 'getFirstFrame'])
    patches.wrap(prototype, name, (proceed) => session.asPhaserCode(proceed));
};
