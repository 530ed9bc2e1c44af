# Gradient descent on g(Mx), with the minimiser given by its optimality condition.
param mug = 0.3
param Lg = 3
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
