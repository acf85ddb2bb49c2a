import { join } from 'node:path';
import { COMMAND_RECIPES } from './command-recipes';
import { DARK_FORCES_RECIPES } from './dark-forces-recipes';
import { FILM_RECIPES } from './film-recipes';
import { type Recipe, serve } from './kit';
import { LIGHT_RECIPES } from './light-recipes';
import { MATERIAL_RECIPES } from './material-recipes';
import { MIXED_RECIPES } from './mixed-recipes';
import { OLD_SCENE_RECIPES } from './old-scene-recipes';
import { RAY_TRACED } from './ray-traced-recipe';
import { SHOWCASE } from './showcase-recipe';

/** By the name of the folder that each makes. */
export const RECIPES: Record<string, Recipe> = {
  ...COMMAND_RECIPES,
  ...MATERIAL_RECIPES,
  ...LIGHT_RECIPES,
  ...MIXED_RECIPES,
  ...OLD_SCENE_RECIPES,
  ...DARK_FORCES_RECIPES,
  ...FILM_RECIPES,
  'ray-traced': RAY_TRACED,
  showcase: SHOWCASE,
};

if (require.main === module) {
  for (const [name, recipe] of Object.entries(RECIPES)) serve(join(__dirname, name), name, recipe);
  console.log(`Made ${Object.keys(RECIPES).length} scenes in ${__dirname}`);
}
