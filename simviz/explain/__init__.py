"""What a run means: narration, formulas, the game and questions."""
