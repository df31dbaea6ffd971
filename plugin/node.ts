export { type OpenGameOptions, openGame, type ScriptedGame } from './replay/headless/open-game.js';
export type { GameVerdict, VerifyGameOptions } from './replay/headless/verdict.js';
export { verifyGame } from './replay/headless/verify-game.js';
export type { ClaimKind, Claims, GameReplay } from './replay/recorder/format/format.js';
