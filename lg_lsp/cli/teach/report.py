"""What a file's rules come to: how far they compress, and where they contradict each other."""

from collections.abc import Sequence

from lg_lsp.cdg.acquisition import compress
from lg_lsp.cdg.lessons import Lesson
from lg_lsp.cdg.operations import Kind
from lg_lsp.cdg.parser import parse
from lg_lsp.cdg.rules import Grammar, Rule
from lg_lsp.cli.console import counted


def report(lessons: Sequence[Lesson], kinds: Sequence[Kind]) -> tuple[str, bool]:
    """The text, and whether there is no contradiction."""
    lines, is_consistent = [], True
    for kind in kinds:
        rules = [lesson.rules(kind) for lesson in lessons]
        examples = [rule for each in rules for rule in each]
        if not examples:
            lines.append(f"The {kind} grammar has no examples.")
            continue
        kept, passes, contradictions = compress(examples)
        grammar, taught = Grammar(kept), [lesson for lesson in lessons if lesson.is_taught(kind)]
        exact = sum(
            [step.operation for step in parse(lesson.classes, grammar, kind)] == lesson.operations[kind]
            for lesson in taught
        )
        lines += [
            f"The {kind} grammar has {counted(len(examples), 'example')}.",
            f"  They compress to {counted(len(kept), 'rule')}. The passes kept {', '.join(map(str, passes))}.",
            f"  Those reproduce {exact} of {counted(len(taught), 'finished sentence')}.",
        ]
        for window, operations in contradictions.items():
            is_consistent = False
            lines.append("  A contradiction:")
            for rule in (Rule(window, operation) for operation in operations):
                numbers = [str(number) for number, each in enumerate(rules, 1) if rule in each]
                lines.append(f"    {rule}   (sentence {', '.join(numbers)})")
    return "\n".join(lines), is_consistent
