# Gradient descent on g(Mx), for a strongly convex g and any matrix M of norm at most LM.
# Bousselmi, Hendrickx and Glineur, arXiv:2302.08781.
param mug = 0.3
param Lg = 3
param muM = 0.1                  # only the claim uses it
param LM = 1
param gamma = 1 / (Lg * LM^2)
param n = 3

g = smooth_strongly_convex(Lg, mug)
M = linear(LM)
Mt = adjoint(M)
xs = point()
assume Mt(grad(g, M(xs))) == 0
x[0] = point()
assume norm(x[0] - xs)^2 <= 1

for k in 1:n
    x[k] = x[k-1] - gamma * Mt(grad(g, M(x[k-1])))
end

maximize g(M(x[n])) - g(M(xs))

# A Huber or quadratic g and a scalar M = m*LM give a lower bound, conjectured tight at the best m.
L = Lg * LM^2
q = mug / Lg
if q > 0 && 0 < gamma && gamma <= 2/L && q*L*gamma < 1 && 0 < muM && muM <= LM
    def huber(m) = q*m^2 / (q - 1 + (1 - q*L*gamma*m^2)^(-2*n))
    best = max(huber(m) for m in muM/LM:1/2000:1)
    claim "Conjecture 4.2, from below": worst >= L/2 * max(best, (1 - L*gamma)^(2*n))
end
