"""A function as a plain record of the catalogue."""

from critical_energy.codegen.python.names import argument_names
from critical_energy.derive.formula import Formula
from critical_energy.expressions.conditions import Eq
from critical_energy.expressions.evaluation import evaluate
from critical_energy.ledger.recording import math, postulate_records, step_records, symbol_record
from critical_energy.support.records import (
    FunctionRecord,
)


def function_record(formula: Formula) -> FunctionRecord:
    names = argument_names(formula.name, formula.arguments)
    return {
        "name": formula.name,
        "topic": formula.topic,
        "summary": formula.summary,
        "notes": formula.notes,
        "equation": math(Eq(formula.result, formula.expression)),
        "result": symbol_record(formula.result, formula.unit_of(formula.result)),
        "arguments": [
            {
                **symbol_record(each, formula.unit_of(each)),
                "name": names[each],
                "default": float(formula.defaults[each]) if each in formula.defaults else None,
                "example": float(formula.example[each]),
            }
            for each in formula.arguments
        ],
        "conditions": [math(each) for each in formula.conditions],
        "example_value": float(evaluate(formula.expression, formula.example)),
        "inverse_of": formula.inverse_of.name if formula.inverse_of else None,
        "references": list(formula.references),
        "steps": step_records([formula.relation]),
        "postulates": postulate_records([formula.relation]),
    }
