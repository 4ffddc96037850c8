package dev.dovetail.internal.reader;

import dev.dovetail.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The built-in names: ours, what other languages call the same things, and what to say of those that we lack. */
final class Vocabulary {
    /** What may stand before a name, with its dot. */
    private static final Set<String> ARRAY_LIBRARIES =
            Set.of("np", "numpy", "jnp", "jax.numpy", "torch", "tf", "tf.math", "np.linalg", "numpy.linalg");

    private static final Set<String> OTHER_LIBRARIES = Set.of(
            "math",
            "strictmath",
            "java.lang.math",
            "double",
            "std",
            "scipy",
            "scipy.special",
            "special",
            "sp",
            "sc",
            "sp.special",
            "sympy",
            "mpmath",
            "pyo",
            "base",
            "specialfunctions",
            "linearalgebra");

    /** Each of our words, with the other spellings of it. */
    private static final Map<String, String> SYNONYMS = pairs("""
            asin=arcsin; acos=arccos; atan=arctan; atan2=arctan2; asinh=arcsinh,arsinh; acosh=arccosh,arcosh; \
            atanh=arctanh,artanh; abs=fabs,absolute; sign=signum,sgn; ceil=ceiling; sqr=square,abs2; \
            pow=power,float_power; min=minimum,fmin,pmin,amin; max=maximum,fmax,pmax,amax; gamma=tgamma; \
            lgamma=gammaln,loggamma; ifelse=if,where,if_else; clamp=clip; radians=deg2rad,toradians; \
            degrees=rad2deg,todegrees; sum=fsum; length=len,numel; trace=tr; not=logical_not; and=logical_and; \
            or=logical_or; pi=m_pi; e=m_e,ℯ; oo=infinity,positive_infinity""");

    /**
     * Functions that we lack, with what means the same, or nothing. A name of ours that is spelt alike would mislead.
     */
    private static final Map<String, String> LACKING = pairs("""
            floor(x + 0.5), if halves go up=round,rint,nint; sign(x)*floor(abs(x))=trunc,fix,int; \
            a - b*floor(a/b)=mod; a - b*sign(a/b)*floor(abs(a/b))=rem,fmod; gamma(x + 1)=factorial,fact; \
            log10(x)=lg; log2(x)=lb,ld; tan(x)=tg; cot(x)=ctg,cotan; atan(x)=arctg; atan(1/x)=acot,arccot; \
            acos(1/x)=asec,arcsec; asin(1/x)=acsc,arccsc; degrees(asin(x))=asind; degrees(acos(x))=acosd; \
            degrees(atan(x))=atand; atanh(1/x)=acoth; \
            ifelse(x < 0, 0, 1), or whichever value you mean at 0=heaviside,step; max(x, 0)=relu; \
            1/(1 + exp(-x))=sigmoid,expit,logistic,plogis; ln(x/(1 - x))=logit; log1p(exp(x))=softplus,log1pexp; \
            erfc(-x/sqrt(2))/2=pnorm,normcdf,ndtr,norm.cdf; exp(-x^2/2)/sqrt(2*pi)=dnorm,normpdf,norm.pdf; \
            exp(x^2)*erfc(x)=erfcx; exp(lgamma(a) + lgamma(b) - lgamma(a + b))=beta; \
            diff(lgamma(x), x)=digamma,psi; x^(1/n)=nthroot,root; atanh(x)/x=atanhc; sinh(x)/x=sinhc; \
            ln(x)/ln(b)=logb,logn; \
            =erfi,erfinv,erfcinv,expi,expn,expm,logm,sqrtm,cosm1,sinint,cosint,gammainc,\
            igamma,rgamma,trigamma,cumsum,cumprod,argmin,argmax,diag""");

    private Vocabulary() {}

    private static Map<String, String> pairs(String table) {
        Map<String, String> meanings = new HashMap<>();
        for (String entry : table.split(";", -1)) {
            int equals = entry.lastIndexOf('=');
            for (String spelling : entry.substring(equals + 1).split(",", -1)) {
                meanings.put(spelling, entry.substring(0, equals).strip());
            }
        }
        return meanings;
    }

    /** Our word for a name, in lower case and with no library in front. */
    static String word(String name) {
        String library = library(name);
        boolean known = ARRAY_LIBRARIES.contains(library) || OTHER_LIBRARIES.contains(library);
        String bare = (known ? name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf(':')) + 1) : name)
                .toLowerCase(Locale.ROOT);
        return SYNONYMS.getOrDefault(bare, bare);
    }

    /** What stands before the name, in lower case; empty if nothing does. */
    static String library(String name) {
        return name.substring(0, Math.max(0, Math.max(name.lastIndexOf('.'), name.indexOf(':'))))
                .toLowerCase(Locale.ROOT);
    }

    /** Whether the name is from NumPy or its kin, in which all arithmetic goes element by element. */
    static boolean isOfArrays(String name) {
        return ARRAY_LIBRARIES.contains(library(name));
    }

    /** The end of a message about a function that does not exist: what to write in its place, if we can tell. */
    static String advice(String name, Collection<String> own, Collection<String> builtIn) {
        String word = word(name);
        String lacking = LACKING.get(word);
        if (lacking != null) {
            return lacking.isEmpty() ? "; Dovetail does not have this function" : "; write " + lacking;
        }
        if (word.matches("log\\d+")) {
            return "; write ln(x)/ln(" + word.substring("log".length()) + ")";
        }
        List<String> candidates = new ArrayList<>(own);
        for (String candidate : builtIn) {
            // A digit is seldom a slip: exp3 is not exp2, nor exp.
            if (candidate.replaceAll("\\D", "").equals(word.replaceAll("\\D", ""))) {
                candidates.add(candidate);
            }
        }
        return Spelling.suggestion(name.substring(name.lastIndexOf('.') + 1), candidates);
    }
}
