#include "reference/rounding.h"

cvb_wide cvb_wide_divide(mpz_srcptr numerator, mpz_srcptr denominator, mpz_t *scratch) {
    /* Whole limbs of shift that leave the quotient at least 128 bits. */
    const long shortfall = (long)mpz_size(denominator) + 3 - (long)mpz_size(numerator);
    const long shift = shortfall > 0 ? 64 * shortfall : 0;
    mpz_mul_2exp(scratch[1], numerator, (mp_bitcnt_t)shift);
    mpz_tdiv_qr(scratch[0], scratch[1], scratch[1], denominator);
    cvb_wide wide = cvb_wide_of_limbs(mpz_limbs_read(scratch[0]), mpz_size(scratch[0]));
    wide.bits |= mpz_sgn(scratch[1]) != 0 ? 1U : 0U;
    wide.exponent -= shift;
    wide.negative = mpz_sgn(scratch[0]) < 0;
    return wide;
}

cvb_head_tail cvb_round_rational(mpq_srcptr value) {
    mpz_t scratch[2];
    mpz_inits(scratch[0], scratch[1], NULL);
    const cvb_wide wide = cvb_wide_divide(mpq_numref(value), mpq_denref(value), scratch);
    mpz_clears(scratch[0], scratch[1], NULL);
    return cvb_wide_round(wide);
}
