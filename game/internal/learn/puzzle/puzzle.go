// Package puzzle makes, solves and rates puzzles, and keeps a player's progress. It draws nothing.
package puzzle
