package hands

// people comes from `go run ./game/internal/learn/hands/measure -fit`, on the games that the manual credits.
var people = Model{Weights: Shape{
	coversAny: -2.24, coveredCells: -0.266, shutCells: -1.22, coversDeep: -0.554, coversGarbage: 1.25,
	overHoles: -0.381, contact: 0.502, landing: -0.172, top: -0.119, danger: -0.191, steps: -0.283, cliffs: 0.0277,
	flats: -0.0909, extraWells: -0.593, rowChanges: -0.0463, smallClear: -0.786, bigClear: 3.02, dug: -0.0626,
	slot: 1.8, nearSlot: 1.33, tucked: 0.136,
}}
