import { testScenes } from './jest';

testScenes();
