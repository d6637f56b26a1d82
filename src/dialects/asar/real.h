/* Asar's arithmetic, which is done in floating point over the core's expression trees. */
#ifndef TRIAS_DIALECTS_ASAR_REAL_H
#define TRIAS_DIALECTS_ASAR_REAL_H

#include "program/program.h"

enum {
    REAL_MOST_DECIMALS = 100
};

typedef struct Real {
    double number; /* 0 unless known */
    Certainty certainty;
} Real;

/* A tree with the rule that was in force where it stands. */
typedef struct Calculation {
    const Expr *tree;
    bool keeps_fractions; /* else each step cuts toward zero */
} Calculation;

/* Nodes that only real_evaluate understands: a constant, and a function of one or two numbers. */
typedef struct RealNode {
    double constant;
    double (*unary)(double);
    double (*binary)(double, double);
    const Expr *left;
    const Expr *right;
} RealNode;

const Expr *real_node(Program *program, Place place, RealNode node);

Real real_evaluate(Evaluator *evaluator, Calculation calculation);

/* A node for the core: the result cut to an integer. */
const Expr *real_as_integer(Program *program, Calculation calculation);

/* The same, but it differs for any two results. */
const Expr *real_as_bits(Program *program, Calculation calculation);

int64_t real_to_integer(double number);

/* Decimal digits with one point among them. */
double real_parse(Memory *memory, Text digits);

/* In decimal, without zeros at the end of the fraction. */
void real_format(Buffer *buffer, double number, int decimals);

/* To so many decimal places, a tie going to the even digit. */
double real_round(double number, double decimals);

#endif
