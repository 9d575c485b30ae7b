"""The course around the mathematics: exercises, quizzes, progress and the editions."""
