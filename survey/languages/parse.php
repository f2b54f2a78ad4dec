<?php

// Writes the tree that PHP's parser gives each line, without positions. The extension `ast` exposes it.

declare(strict_types=1);

use ast\Node;

const AST_VERSION = 90;

/**
 * The parser takes `a ? b : c ? d : e`, and marks a conditional that had parentheses. The compiler then
 * refuses it by this rule, with a fatal error that no script can catch.
 */
function refuseNesting(Node $outer): void
{
    $inner = $outer->children['cond'];
    $isBare = $inner instanceof Node && $inner->kind === ast\AST_CONDITIONAL && $inner->flags === 0;
    if ($isBare && (isset($outer->children['true']) || isset($inner->children['true']))) {
        throw new CompileError('Unparenthesized conditional');
    }
}

function tree(mixed $node): mixed
{
    if (!$node instanceof Node) {
        return var_export($node, true);
    }
    $flags = $node->flags;
    if ($node->kind === ast\AST_CONDITIONAL) {
        refuseNesting($node);
        $flags = 0;
    }
    return [ast\get_kind_name($node->kind), $flags, ...array_map(tree(...), array_values($node->children))];
}

while (($line = fgets(STDIN)) !== false) {
    try {
        // After `return`, `a, b` is no list and `a : b` no label.
        $program = ast\parse_code("<?php return $line;", AST_VERSION);
        $expression = count($program->children) === 1 ? $program->children[0]->children['expr'] : null;
        if ($expression === null) {
            throw new CompileError('The line is not one expression');
        }
        echo json_encode(tree($expression), JSON_INVALID_UTF8_SUBSTITUTE), "\n";
    } catch (CompileError $error) {
        echo 'error: ', strtr($error->getMessage(), "\n", ' '), "\n";
    }
}
