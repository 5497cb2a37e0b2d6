package hands

// people comes from `go run ./game/internal/learn/hands/measure -fit`, on the games that the manual credits.
var people = Model{Weights: Shape{
	coversAny: -1.94, coveredCells: -0.0784, shutCells: -1.24, coversDeep: -0.566, coversGarbage: 0.882,
	overHoles: -0.348, contact: 0.38, landing: -0.213, top: -0.172, danger: -0.146, steps: -0.165, cliffs: -0.069,
	flats: 0.0671, extraWells: -0.41, rowChanges: -0.13, smallClear: -0.421, bigClear: 3.09, dug: 0.249, slot: 1.6,
	nearSlot: 1.17, tucked: -0.208,
}}
