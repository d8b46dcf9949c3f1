# input: none
# set: wider
# Interpret a stack language; its program adds up the lengths of Collatz sequences.
function push(value) { stack[++depth] = value }
function pop() { return stack[depth--] }
BEGIN {
	size = split("1 !start next: @start !n step: @n 1 = ?done @steps 1 + !steps @n 2 % ?odd @n 2 / !n 1 ?step " \
		"odd: @n 3 * 1 + !n 1 ?step done: @start 1 + dup !start 1000 < ?next @steps print", code)
	for (pc = 1; pc <= size; pc++)
		if (code[pc] ~ /:$/) label[substr(code[pc], 1, length(code[pc]) - 1)] = pc
	for (pc = 1; pc <= size; pc++) {
		word = code[pc]
		sigil = substr(word, 1, 1)
		if (word ~ /^[0-9]+$/) push(word + 0)
		else if (sigil == "@") push(variable[substr(word, 2)])
		else if (sigil == "!") variable[substr(word, 2)] = pop()
		else if (sigil == "?") { if (pop()) pc = label[substr(word, 2)] }
		else if (word == "+") push(pop() + pop())
		else if (word == "*") push(pop() * pop())
		else if (word == "=") push(pop() == pop())
		else if (word == "/") { right = pop(); push(pop() / right) }
		else if (word == "%") { right = pop(); push(pop() % right) }
		else if (word == "<") { right = pop(); push(pop() < right) }
		else if (word == "dup") push(stack[depth])
		else if (word == "print") print pop()
	}
}
