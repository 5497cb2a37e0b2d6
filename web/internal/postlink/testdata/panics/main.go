// Command panics does what needs the tables of functions, prints how it went, and ends in a panic.
package main

import (
	"fmt"
	"runtime"
)

type node struct {
	next  *node
	value int
}

// collect holds pointers in every frame while the stack is moved and the collector runs.
func collect(depth int, outer *node) int {
	onStack, onHeap := node{outer, depth}, new([64]int)
	onHeap[depth%64] = depth
	escaped = onHeap
	if depth%500 == 0 {
		escaped = nil
		runtime.GC()
		for range 2000 {
			escaped = &[64]int{0: -1, 20: -1, 40: -1, 52: -1} // reuses whatever was freed
		}
	}
	sum := 0
	if depth > 0 {
		sum = collect(depth-1, &onStack)
	}
	return sum + onStack.next.value + onHeap[depth%64]
}

var escaped *[64]int

func recoverHere(recovered *bool) { *recovered = recover() != nil }

// recoverBelow is inlined in the wrapper that defer makes, and calls recover one frame too deep.
func recoverBelow(recovered *bool) { recoverHere(recovered) }

func tryRecovering(tooDeep bool) (recovered bool) {
	defer func() { _ = recover() }()
	if tooDeep {
		defer recoverBelow(&recovered)
	} else {
		defer recoverHere(&recovered)
	}
	panic("try")
}

func outOfRange(list []int) (message any) {
	defer func() { message = recover() }()
	return list[len(list)+4]
}

// isOnStack skips no frames, since with no inlined calls there are fewer to count.
//
//go:noinline
func isOnStack(function string) bool {
	places := make([]uintptr, 8)
	for frames, more := runtime.CallersFrames(places[:runtime.Callers(0, places)]), true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); frame.Function == function {
			return true
		}
	}
	return false
}

//go:noinline
func lastWords() { panic("the end") }

func main() {
	fmt.Println(collect(3000, &node{}), tryRecovering(false), tryRecovering(true))
	fmt.Println(isOnStack("main.isOnStack"), outOfRange(make([]int, 3)))
	lastWords()
}
